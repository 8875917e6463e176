import { expect, test } from "@jest/globals";
import { withLock } from "@paxc/system";
import { existsSync, linkSync, readdirSync, rmSync, truncateSync } from "node:fs";
import { basename, join } from "node:path";
import {
  evict,
  findEntry,
  formatSize,
  listCache,
  pruneCache,
  pruneCacheNow,
  useProjectFolder,
} from "../src/index.ts";
import { age, at, provide, setEnv, write } from "./support.ts";

const DAYS = 24;

/** A file of this many megabytes, which takes no room on the disk. */
function large(path: string, megabytes: number) {
  truncateSync(write(path, ""), megabytes * 1e6);
  return path;
}

function item(path: string, megabytes: number, hours: number) {
  large(at("cache", path, "file"), megabytes);
  return age(at("cache", path), hours);
}

function project(name: string, megabytes: number, hours: number) {
  write(at(name, "Cargo.toml"), "");
  const folder = useProjectFolder(at(name));
  large(join(folder, "target/app.wasm"), megabytes);
  return age(folder, hours);
}

async function prunedTo(limit: string, paths: string[]) {
  setEnv({ PAXC_CACHE_LIMIT: limit });
  await pruneCacheNow();
  return paths.map((path) => existsSync(path));
}

test("over the limit, an earlier paxc's folders go first, then the least recently used, but nothing in use", async () => {
  const paths = [
    item("engines/rust-1.95.0-abc", 1, 2),
    item("store/crates/old", 1, 30),
    project("shop", 1, 20),
    item("store/engines/e", 1, 10),
    item("store/tools/t", 1, 0.5),
    item("resolutions/0123456789abcdef", 0, 40),
  ];
  expect(await prunedTo("5.5MB", paths)).toEqual([true, true, true, true, true, true]);
  expect(await prunedTo("4.5MB", paths)).toEqual([false, true, true, true, true, true]);
  expect(await prunedTo("2.5MB", paths)).toEqual([false, false, false, true, true, true]);
  expect(await prunedTo("0B", paths)).toEqual([false, false, false, false, true, true]);
  expect(readdirSync(at("cache/store/engines"))).toEqual([]);
});

test("finding an entry, or building a project, counts as use", async () => {
  const paths = [
    age((await provide("e1")).folder, 9),
    age((await provide("e2")).folder, 5),
    project("shop", 1, 9),
  ];
  findEntry("engines", "e1");
  useProjectFolder(at("shop"));
  expect(await prunedTo("0B", paths)).toEqual([true, false, true]);
});

test("a file with several hard links counts once, and is freed with the last of them", async () => {
  const [stored, shop, newest] = [
    item("store/crates/c", 4, 9),
    project("shop", 0, 0),
    item("store/crates/d", 1, 2),
  ];
  linkSync(join(stored, "file"), join(shop, "target/libc.rlib"));
  age(shop, 5);
  const { bytes, rows } = await listCache();
  expect(formatSize(bytes)).toBe("5 MB");
  expect(rows).toMatchObject([
    { kind: "crates", count: 2, bytes: 5e6, path: at("cache/store/crates") },
    { kind: "project", count: 1, bytes: at("shop").length, description: at("shop") },
  ]);
  expect(await prunedTo("2MB", [stored, shop, newest])).toEqual([false, false, true]);
});

test.each([
  ["a project", () => project("shop", 1, 0), (folder: string) => join(folder, "web-debug/cargo.lock")],
  [
    "an unfinished entry",
    () => item("store/pending/engines-e", 1, 0),
    () => at("cache/locks/store-engines-e"),
  ],
])("%s stays while its lock is held", async (_, make, lockOf) => {
  const folder = make();
  await withLock(lockOf(folder), "it", {}, async () => {
    age(folder, 40 * DAYS);
    expect(await prunedTo("0B", [folder])).toEqual([true]);
  });
  expect(await prunedTo("0B", [age(folder, 40 * DAYS)])).toEqual([false]);
});

test("within the limit, things go by age, and a project's folder goes with the project", async () => {
  const kept = [
    project("alive", 0, 29 * DAYS),
    project("unseen", 0, 2),
    item("store/engines/a", 0, 59 * DAYS),
  ];
  const gone = [
    project("idle", 0, 31 * DAYS),
    project("deleted", 0, 4),
    item("store/engines/b", 0, 61 * DAYS),
    item("store/engines/.c.paxc-1-0", 0, 2),
    item("wasm-bindgen/0.2.130-abc", 0, 31 * DAYS),
    item("resolutions/0123456789abcdef", 0, 31 * DAYS),
  ];
  for (const name of ["deleted", "unseen"]) rmSync(at(name), { recursive: true });
  expect((await pruneCacheNow({ dryRun: true })).rows).toHaveLength(gone.length);
  expect(gone.filter((path) => existsSync(path))).toEqual(gone);
  await pruneCacheNow();
  expect([...kept, ...gone].filter((path) => existsSync(path))).toEqual(kept);
});

test("what paxc did not write is neither counted nor removed", async () => {
  const paths = ["projects/thesis", "apps/shop", "code/kernel", "photos/cat"].map((path) =>
    item(path, 1, 99 * DAYS),
  );
  expect((await listCache()).bytes).toBe(0);
  expect(await prunedTo("0B", paths)).toEqual([true, true, true, true]);
});

test("the memo keeps its newest files within a limit of its own", async () => {
  const paths = ["a", "b", "c"].map((name, rank) =>
    age(large(at("cache/memo", name.repeat(32)), 100), 2 + rank),
  );
  expect(await prunedTo("off", paths)).toEqual([true, true, false]);
});

test("builds prune at most once an hour, and whenever an entry is added", async () => {
  await pruneCache();
  const first = item("store/crates/first", 1, 40 * DAYS);
  await pruneCache();
  expect(existsSync(first)).toBe(true);
  age(at("cache/pruned"), 2);
  await pruneCache();
  expect(existsSync(first)).toBe(false);
  const second = item("store/crates/second", 1, 40 * DAYS);
  await provide();
  expect(existsSync(second)).toBe(false);
});

test("a folder's remembered size is dropped once it has been used again", async () => {
  setEnv({ PAXC_CACHE_LIMIT: "2MB" });
  const folder = project("shop", 1, 9);
  await pruneCache({ hasGrown: true });
  expect(existsSync(folder)).toBe(true);
  project("shop", 3, 5);
  await pruneCache({ hasGrown: true });
  expect(existsSync(folder)).toBe(false);
});

test("PAXC_CACHE_LIMIT takes a size or off", async () => {
  const limitOf = async (text: string) => {
    setEnv({ PAXC_CACHE_LIMIT: text });
    return (await listCache()).limit;
  };
  const limits = { "": 10e9, "500MB": 5e8, "1.5 gb": 1.5e9, "2GiB": 2 ** 31, "20G": 2e10, off: null };
  for (const [text, bytes] of Object.entries(limits)) expect(await limitOf(text)).toBe(bytes);
  for (const text of ["10", "-1GB", "big"]) {
    await expect(limitOf(text)).rejects.toThrow(`PAXC_CACHE_LIMIT cannot be \`${text}\``);
  }
  expect([0, 999, 999_999, 1_540_000, 23e9].map(formatSize)).toEqual([
    "0 B",
    "999 B",
    "1 MB",
    "1.5 MB",
    "23 GB",
  ]);
});

test("evict keeps the newest of a folder, within an age", () => {
  const paths = [1, 2, 3, 4].map((hours) => item(`any/${hours}`, 0, hours));
  const left = () => paths.filter((path) => existsSync(path)).map((path) => basename(path));
  evict(at("cache/any"), { count: 3 });
  expect(left()).toEqual(["1", "2", "3"]);
  evict(at("cache/any"), { age: 1.5 * 3_600_000 });
  expect(left()).toEqual(["1"]);
});
