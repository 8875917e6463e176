import { expect, test } from "@jest/globals";
import { existsSync, readdirSync, utimesSync } from "node:fs";
import { pruneCache, useProjectFolder } from "@paxc/store";
import { at, write } from "../../build/test/scratch.ts";

const DAY = 86_400_000;

test("a project's state goes when the project has, or after a month unused", async () => {
  write("alive/Cargo.toml", "");
  const folders = [useProjectFolder(at("alive")), useProjectFolder(at("deleted"))];
  const remaining = async (days: number) => {
    await pruneCache(Date.now() + days * DAY);
    return folders.map((folder) => existsSync(folder));
  };
  expect([await remaining(0), await remaining(1), await remaining(31)]).toEqual([
    [true, true],
    [true, false],
    [false, false],
  ]);
});

test("the memo keeps its newest entries within its size", async () => {
  for (const [age, name] of ["new", "middle", "old"].entries()) {
    write(`cache/memo/${name}`, "1234");
    utimesSync(at("cache/memo", name), new Date(), new Date(Date.now() - age * DAY));
  }
  await pruneCache(Date.now(), 9);
  expect(readdirSync(at("cache/memo"))).toEqual(["middle", "new"]);
});
