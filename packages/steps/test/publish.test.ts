import { describe, expect, test } from "@jest/globals";
import { UsageError } from "@paxc/diagnostics";
import { digestOf } from "@paxc/system";
import { chmodSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { destinationOf, INVENTORY, publish, Tracker, type OutputFile } from "../src/index.ts";
import { at, contentsOf, write } from "./scratch.ts";

const texts = (files: Record<string, string>) =>
  Object.entries(files).map(([path, content]) => ({ path, content }));

async function publishOut(files: readonly OutputFile[], earlier?: Tracker, isExclusive = false) {
  const disk = new Tracker(earlier?.observations);
  await publish({ folder: at("out"), isExclusive }, files, disk);
  return disk;
}

function published() {
  return Object.fromEntries(Object.entries(contentsOf("out")).filter(([path]) => path !== INVENTORY));
}

describe.each([
  ["a folder of our own", {}],
  ["a folder with other files", { CNAME: "example.test", ".git/HEAD": "ref" }],
])("publishing in %s", (_name, others: Record<string, string>) => {
  const start = () => Object.entries(others).forEach(([path, text]) => write(`out/${path}`, text));

  test("replaces our old files, reuses unchanged ones, and keeps the rest", async () => {
    start();
    const first = await publishOut(texts({ same: "1", "old/gone": "2", turns: "3", "back/file": "4" }));
    const { ino } = statSync(at("out/same"));
    await publishOut(texts({ same: "1", "turns/folder": "5", back: "6" }), first);
    expect(published()).toEqual({ ...others, same: "1", "turns/folder": "5", back: "6" });
    expect(statSync(at("out/same")).ino).toBe(ino);
    expect(readdirSync(at("out"))).not.toContain("old");
  });

  test("leaves the last good output when a file cannot be made", async () => {
    start();
    await publishOut(texts({ a: "good" }));
    const lost = { path: "z", source: at("missing"), digest: "" };
    await expect(publishOut([{ path: "a", content: "new" }, lost])).rejects.toThrow("ENOENT");
    expect(published()).toEqual({ ...others, a: "good" });
    expect(readdirSync(at())).toEqual(["out"]);
  });
});

test.each(["index.html", "index.html/notes", "assets"])(
  "publishing refuses to replace a foreign %s",
  async (path) => {
    write(`out/${path}`, "precious");
    await expect(publishOut(texts({ "index.html": "", "assets/a": "" }))).rejects.toThrow(UsageError);
    expect(contentsOf("out")).toEqual({ [path]: "precious" });
  },
);

test("an inventory that names paths outside the folder deletes nothing there", async () => {
  write("precious", "kept");
  write(`out/${INVENTORY}`, JSON.stringify(["../precious", "link/precious"]));
  symlinkSync(at(), at("out/link"));
  await publishOut(texts({ a: "" }));
  expect(readdirSync(at())).toContain("precious");
});

test("the standard folder is replaced whole, whoever wrote it", async () => {
  write("out/index.html", "pax-cli's");
  write("out/stale.js", "pax-cli's");
  await publishOut(texts({ "index.html": "ours" }), undefined, true);
  expect(published()).toEqual({ "index.html": "ours" });
});

test("an edit to the output does not reach its source", async () => {
  write("asset", "original");
  await publishOut([{ path: "asset", source: at("asset"), digest: digestOf("original") }]);
  write("out/asset", "edited");
  expect(contentsOf(".")["asset"]).toBe("original");
});

test.each([".", "app", "app/public/site", "app/assets", "app/Cargo.toml"])(
  "the output cannot be %s",
  (out) => {
    write("app/Cargo.toml", "");
    expect(() => destinationOf(at("app"), at(out), "build")).toThrow(UsageError);
  },
);

test("a folder that the user made keeps its permissions", async () => {
  mkdirSync(at("out"));
  chmodSync(at("out"), 0o1770);
  await publishOut(texts({ new: "2" }), await publishOut(texts({ old: "1" })));
  expect(published()).toEqual({ new: "2" });
  expect(statSync(at("out")).mode & 0o7777).toBe(0o1770);
  expect(readdirSync(at())).toEqual(["out"]);
});
