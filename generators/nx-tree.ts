import type { Tree as NxTree } from "@nx/devkit";
import { isOutside, type Tree } from "@paxc/task-inputs";
import { join } from "node:path/posix";

/** Nx's virtual tree, which makes `--dry-run` work, as the scaffolding code sees it. */
export function fromNx(tree: NxTree): Tree {
  return {
    root: tree.root,
    read: (path) =>
      !isOutside(path) && tree.isFile(path) ? (tree.read(path, "utf-8") ?? undefined) : undefined,
    entries: (folder) =>
      (isOutside(folder) || tree.isFile(folder) ? [] : tree.children(folder))
        .sort()
        .map((name) => ({ name, isDirectory: !tree.isFile(join(folder, name)) })),
    write: (path, text) => tree.write(path, text),
  };
}
