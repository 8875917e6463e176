import { expect, test } from "@jest/globals";
import { existsSync, readdirSync, utimesSync } from "node:fs";
import { keepHouse, useAppFolder } from "../src/housekeeping.ts";
import { at, write } from "./scratch.ts";

const DAY = 86_400_000;

test("a project's state goes when the project has, or after a month unused", () => {
  write("alive/Cargo.toml", "");
  const folders = [useAppFolder(at("alive")), useAppFolder(at("deleted"))];
  const remaining = (days: number) => {
    keepHouse(Date.now() + days * DAY);
    return folders.map((folder) => existsSync(folder));
  };
  expect([remaining(0), remaining(1), remaining(31)]).toEqual([
    [true, true],
    [true, false],
    [false, false],
  ]);
});

test("the memo keeps its newest entries within its size", () => {
  for (const [age, name] of ["new", "middle", "old"].entries()) {
    write(`cache/memo/${name}`, "1234");
    utimesSync(at("cache/memo", name), new Date(), new Date(Date.now() - age * DAY));
  }
  keepHouse(Date.now(), 9);
  expect(readdirSync(at("cache/memo"))).toEqual(["middle", "new"]);
});
