import { expect, test } from "@jest/globals";
import { rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { useScratch } from "../../system/test/support.ts";
import { cachedInference, SETTLING_MS } from "../src/graph-cache.ts";

const { path, write } = useScratch();

/** Gives a function that says whether the projects had to be inferred again. */
function workspace(age = 2 * SETTLING_MS) {
  process.env["NX_WORKSPACE_DATA_DIRECTORY"] = path("data");
  write("repo/src/lib.rs", "one");
  symlinkSync("../later", path("repo/src/link"));
  return (settings = "usual") => {
    let hasRun = false;
    const read = (tree) => (
      (hasRun = true),
      [tree.read("src/lib.rs"), tree.read("gone/build.rs"), tree.entries("src")]
    );
    cachedInference(path("repo"), settings, read, Date.now() + age);
    return hasRun;
  };
}

test.each<[string, () => unknown]>([
  [
    "a file that keeps its size and time",
    () => {
      const { atime, mtime } = statSync(path("repo/src/lib.rs"));
      rmSync(path("repo/src/lib.rs"));
      utimesSync(write("repo/src/lib.rs", "two"), atime, mtime);
    },
  ],
  ["a file that was missing", () => write("repo/gone/build.rs", "")],
  ["a folder's names", () => write("repo/src/new/mod.rs", "")],
  ["what a link leads to", () => write("repo/later/a.rs", "")],
  ["the record itself", () => writeFileSync(path("data/nx-pax.record"), "damaged")],
])("the result is kept until there is a change to %s", async (_, change) => {
  const infers = workspace();
  expect([infers(), infers()]).toEqual([true, false]);
  // Longer than the tick of this file system's clock.
  await new Promise((resolve) => setTimeout(resolve, 20));
  change();
  expect([infers(), infers(), infers("other")]).toEqual([true, false, true]);
});

test("nothing is kept of files that were written a moment ago", () => {
  const infers = workspace(0);
  expect([infers(), infers()]).toEqual([true, true]);
});
