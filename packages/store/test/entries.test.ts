import { expect, test } from "@jest/globals";
import { readRecord, writeRecord } from "@paxc/system";
import fs from "node:fs";
import { join } from "node:path";
import { findEntry, listEntries, provideEntry } from "../src/index.ts";
import { age, at, LIBRARY, provide, requestFor, write } from "./support.ts";

const modeOf = (path: string) => fs.statSync(path).mode & 0o777;

test("an entry is built once, and its files are read-only", async () => {
  expect(findEntry("engines", "e1")).toBeUndefined();
  const { folder, wasBuilt } = await provide();
  expect([folder, wasBuilt, (await provide()).wasBuilt]).toEqual([at("cache/store/engines/e1"), true, false]);
  const entry = { name: "e1", folder, meta: { crates: ["engine"] } };
  expect([findEntry("engines", "e1"), listEntries("engines"), listEntries("tools")]).toEqual([
    entry,
    [entry],
    [],
  ]);
  expect([modeOf(join(folder, "lib/engine.rlib")), modeOf(join(folder, "tool"))]).toEqual([0o444, 0o555]);
  expect(modeOf(join(folder, "lib")) & 0o200).toBe(0o200);
});

test("a second request waits for the first, and another entry waits for neither", async () => {
  let finish!: () => void;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  let first!: Promise<unknown>;
  await new Promise<void>((started) => {
    first = provideEntry(requestFor(), async (staged) => {
      write(join(staged, "half"), "");
      started();
      await finished;
      return "first";
    });
  });
  expect(fs.existsSync(at("cache/store/engines/e1"))).toBe(false);
  expect((await provide("e2")).wasBuilt).toBe(true);
  expect(await provide("e1", { onWait: finish })).toMatchObject({ wasBuilt: false, meta: "first" });
  await first;
});

test("the scratch folder outlives a failed build, and goes after a good one", async () => {
  fs.mkdirSync(at("real"));
  fs.symlinkSync(at("real"), at("cache"));
  const failing = provideEntry(requestFor(), async (staged, scratch) => {
    write(join(staged, "half"), "");
    write(join(scratch, "progress"), "");
    throw new Error("rustc failed");
  });
  await expect(failing).rejects.toThrow("rustc failed");
  const { meta } = await provideEntry(requestFor(), async (staged, scratch) => [
    fs.readdirSync(staged),
    fs.readdirSync(scratch),
    fs.realpathSync(scratch) === scratch,
  ]);
  expect(meta).toEqual([[], ["progress"], true]);
  expect(fs.readdirSync(at("cache/store/pending"))).toEqual([]);
});

test("a symbolic link, or a name that is a path, is refused", async () => {
  const linking = provideEntry(requestFor(), async (staged) => fs.symlinkSync(at(), join(staged, "link")));
  await expect(linking).rejects.toThrow("no links");
  expect(() => findEntry("engines", "../tools/x")).toThrow("cannot name a store entry");
});

function overwrite(file: string, content: Buffer | string) {
  fs.chmodSync(file, 0o644);
  fs.writeFileSync(file, content);
  age(file, 1);
}

test.each<[string, (folder: string) => void]>([
  ["a missing file", (folder) => fs.rmSync(join(folder, "tool"))],
  ["a shorter file", (folder) => overwrite(join(folder, "tool"), "")],
  ["other bytes of the same length", (folder) => overwrite(join(folder, "tool"), "a pr0gram")],
  ["a damaged index", (folder) => fs.truncateSync(join(folder, ".entry/index"), 80)],
  [
    "another format",
    (folder) =>
      writeRecord(join(folder, ".entry/index"), {
        ...readRecord<object>(join(folder, ".entry/index")),
        format: 0,
      }),
  ],
])("an entry with %s is replaced", async (_, damage) => {
  const { folder } = await provide();
  damage(folder);
  expect(findEntry("engines", "e1")).toBeUndefined();
  expect((await provide()).wasBuilt).toBe(true);
  expect(findEntry("engines", "e1")).toBeDefined();
  expect(fs.readdirSync(at("cache/store/engines"))).toEqual(["e1"]);
});

test("a cache restored from an archive is hashed once, and a hard link to a file changes nothing", async () => {
  const { folder } = await provide();
  fs.cpSync(folder, at("copy"), { recursive: true });
  fs.rmSync(folder, { recursive: true });
  fs.renameSync(age(at("copy"), 5), folder);
  fs.chmodSync(join(folder, "tool"), 0o644);
  const stamps = () => fs.statSync(join(folder, ".entry/stamps")).ino;
  const before = stamps();

  expect(findEntry("engines", "e1")).toBeDefined();
  const refreshed = stamps();
  expect(refreshed).not.toBe(before);
  expect(modeOf(join(folder, "tool"))).toBe(0o555);
  expect(Date.now() - fs.statSync(folder).mtimeMs).toBeLessThan(3_600_000);

  fs.linkSync(join(folder, "lib/engine.rlib"), at("link"));
  expect(findEntry("engines", "e1")).toBeDefined();
  expect(stamps()).toBe(refreshed);
  expect(fs.readFileSync(at("link")).equals(LIBRARY)).toBe(true);
});
