import { join } from "node:path/posix";
import picomatch from "picomatch";
import { globsOf, type Fileset, type Pattern } from "./filesets.ts";
import { exists, type ReadableTree } from "./tree.ts";

/** The files that a fileset stands for today, sorted. */
export function listFiles(tree: ReadableTree, { named, nearby, unread }: Fileset): string[] {
  const isUnread = picomatch(globsOf(unread), { dot: true });
  const files = [
    ...named.flatMap((pattern) => matching(tree, pattern, () => false)),
    ...nearby.flatMap((pattern) => matching(tree, pattern, isUnread)),
  ];
  return [...new Set(files)].sort();
}

function matching(tree: ReadableTree, { path, glob }: Pattern, skips: (path: string) => boolean): string[] {
  if (glob === undefined) return exists(tree, path) ? [path] : [];
  if (tree.entries(path).length === 0) return [];
  const matches = picomatch(glob, { dot: true });
  // What a link leads to is among the patterns in its own right.
  const under = (folder: string): string[] =>
    tree.entries(join(path, folder)).flatMap(({ name, isDirectory, link }) => {
      const file = join(folder, name);
      if (link !== undefined || skips(join(path, file, isDirectory ? "any/file" : ""))) return [];
      return isDirectory ? under(file) : matches(file) ? [join(path, file)] : [];
    });
  return under(".");
}
