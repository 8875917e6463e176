import { expect, test } from "@jest/globals";
import { DiskTree, Repository } from "@paxc/task-inputs";
import { rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { useScratch } from "../../system/test/support.ts";
import { cachedInference } from "../src/graph-cache.ts";
import { SETTLING_MS } from "../src/stamped-tree.ts";

const { path, write } = useScratch();

/** Longer than the tick of this file system's clock. */
const tick = () => sleep(20);

/** Gives a function that says whether the projects had to be inferred again. */
function workspace(age = 2 * SETTLING_MS) {
  process.env["NX_WORKSPACE_DATA_DIRECTORY"] = path("data");
  write("repo/src/lib.rs", "one");
  write("repo/data", "");
  symlinkSync("../later", path("repo/src/link"));
  return (settings = "usual") => {
    let hasRun = false;
    const read = (tree) => (
      (hasRun = true),
      [tree.read("src/lib.rs"), tree.read("gone/build.rs"), tree.entries("src"), tree.entries("data")]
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
  ["a file that becomes a folder", () => (rmSync(path("repo/data")), write("repo/data/a.json", ""))],
  ["what a link leads to", () => write("repo/later/a.rs", "")],
  ["the record itself", () => writeFileSync(path("data/nx-pax.record"), "damaged")],
])("the result is kept until there is a change to %s", async (_, change) => {
  const infers = workspace();
  expect([infers(), infers()]).toEqual([true, false]);
  await tick();
  change();
  expect([infers(), infers(), infers("other")]).toEqual([true, false, true]);
});

test("nothing is kept of files that were written a moment ago", () => {
  const infers = workspace(0);
  expect([infers(), infers()]).toEqual([true, true]);
});

/** Gives a function that checks an app's inputs against fresh ones, and says whether they were inferred again. */
function crates() {
  process.env["NX_WORKSPACE_DATA_DIRECTORY"] = path("data");
  const manifest = (name, rest) => `[package]\nname = "${name}"\nreadme = "../ABOUT.md"\n${rest}`;
  write("repo/app/Cargo.toml", manifest("app", '[dependencies]\nui = { path = "../ui" }\n'));
  write("repo/app/src/lib.rs", '#[file("../app.pax")]');
  write("repo/app.pax", "");
  write("repo/app/tests/cart.rs", "");
  write("repo/ui/Cargo.toml", manifest("ui", ""));
  write("repo/ui/src/lib.rs", 'mod card;\n#[path = "../../shared/tax.rs"]\nmod tax;\n');
  write("repo/ui/src/card.rs", "fn width() -> u32 { 1 }\n");
  write("repo/shared/tax.rs", "");
  const inputsIn = (repository) =>
    ["build", "test"].map((purpose) => repository.inputsOf(repository.crates.at("app"), purpose));
  return (age = 2 * SETTLING_MS) => {
    let hasRun = false;
    const compute = (tree, scan) => ((hasRun = true), inputsIn(new Repository(tree, scan)));
    expect(cachedInference(path("repo"), "usual", compute, Date.now() + age)).toEqual(
      inputsIn(new Repository(new DiskTree(path("repo")))),
    );
    return hasRun;
  };
}

test.each([
  ["a function's body", false, "ui/src/card.rs", "fn width() -> u32 { 2 }"],
  ["a test's body", false, "app/tests/cart.rs", "fn total() {}"],
  ["the root module's body", false, "app/src/lib.rs", '#[file("../app.pax")]\nstruct App;'],
  ["a template's text", false, "app.pax", "<Group />"],
  ["a variable", true, "ui/src/card.rs", 'env!("THEME")'],
  ["a variable that holds a path", true, "ui/src/card.rs", 'env!("CARGO_PKG_README")'],
  ["an included file", true, "ui/src/card.rs", 'include_str!("../../terms.txt")'],
  ["a computed path", true, "ui/src/card.rs", "include_str!(terms!())"],
  ["a template's name", true, "ui/src/card.rs", '#[file("../card.pax")]'],
  ["a variable in a module outside the crate", true, "shared/tax.rs", 'env!("RATE")'],
  ["a variable in a test", true, "app/tests/cart.rs", 'env!("SERVER")'],
])("after an edit to %s, the projects are inferred again: %s", async (_, isInferred, file, text) => {
  const infers = crates();
  expect(infers()).toBe(true);
  await tick();
  write(`repo/${file}`, text);
  expect([infers(0), infers(), infers()]).toEqual([isInferred, isInferred, false]);
});

test("a file is watched from the edit that first reads it, even if that edit changed nothing else", async () => {
  const infers = crates();
  write("repo/ui/src/.git/hidden.rs", "");
  infers();
  await tick();
  write("repo/ui/src/card.rs", '#[path = ".git/hidden.rs"]\nmod hidden;');
  expect(infers()).toBe(false);
  await tick();
  write("repo/ui/src/.git/hidden.rs", 'env!("THEME")');
  expect(infers()).toBe(true);
});
