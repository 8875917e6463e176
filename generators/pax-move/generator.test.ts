import { expect, jest, test } from "@jest/globals";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { flushChanges, FsTree } from "nx/src/generators/tree";
import { writeFiles } from "../../e2e/support/files.ts";
import { team } from "../../packages/task-inputs/test/memory-tree.ts";
import paxRename from "../pax-rename/generator.ts";
import paxMove from "./generator.ts";

const REMOVED = "\nlibs/ui/node_modules was removed, not moved. Install your packages again.";

test.each([
  ["a move", paxMove, "libs/design", "libs/ui", [REMOVED]],
  ["a rename", paxRename, "design", "libs/ui", [REMOVED]],
  ["a move of a crate without them", paxMove, "libs/design", "apps/shop", []],
])("%s says whether installed packages are gone", async (_, generator, to, owner, warnings) => {
  const root = mkdtempSync(join(tmpdir(), "paxc-test-"));
  const warn = jest.spyOn(console, "warn").mockReturnValue();
  jest.spyOn(console, "log").mockReturnValue();
  try {
    writeFiles(root, { ...team(), [`${owner}/node_modules/a/index.js`]: "" });
    const tree = new FsTree(root, false);
    const finish = generator(tree, { project: "ui", to, skipLockfile: true });
    flushChanges(root, tree.listChanges());
    await finish();
    expect(existsSync(join(root, "libs/design/Cargo.toml"))).toBe(true);
    expect(warn.mock.calls.flat()).toEqual(warnings);
  } finally {
    jest.restoreAllMocks();
    rmSync(root, { recursive: true });
  }
});
