import type { Tree as NxTree } from "@nx/devkit";
import { UsageError } from "@paxc/diagnostics";
import { lstatIfPresent } from "@paxc/system";
import { foldersUpToRoot, isOutside, type MovableTree } from "@paxc/task-inputs";
import { join } from "node:path/posix";

/** Nx's virtual tree, which makes `--dry-run` work, as the scaffolding code sees it. */
export function fromNx(tree: NxTree): MovableTree {
  return {
    root: tree.root,
    read: (path) =>
      !isOutside(path) && tree.isFile(path) ? (tree.read(path, "utf-8") ?? undefined) : undefined,
    entries: (folder) =>
      (isOutside(folder) || tree.isFile(folder) ? [] : tree.children(folder))
        .sort()
        .map((name) => ({ name, isDirectory: !tree.isFile(join(folder, name)) })),
    write: (path, text) => tree.write(path, text),
    move(from, to) {
      // Nx would copy what a link leads to.
      const link = foldersUpToRoot(from)
        .slice(0, -1)
        .find((path) => lstatIfPresent(join(tree.root, path))?.isSymbolicLink());
      if (link)
        throw new UsageError(`${link} is a symbolic link. Move it away, and make it again afterwards.`);
      tree.write(to, tree.read(from)!, { mode: lstatIfPresent(join(tree.root, from))?.mode });
      tree.delete(from);
    },
    remove: (path) => tree.delete(path),
  };
}
