import { join } from "node:path/posix";
import picomatch from "picomatch";
import { globsOf, type Fileset, type Pattern } from "./filesets.ts";
import { exists, followLinks, isOutside, isWithin, type ReadableTree } from "./tree.ts";

/** The files that a fileset stands for today, sorted. A link's name is among them, as well as its target's. */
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
  // `entered` has the real paths of this folder and of those on the way to it.
  const under = (folder: string, entered: readonly string[]): string[] =>
    tree.entries(entered[0]!).flatMap(({ name, isDirectory, link }) => {
      const file = join(folder, name);
      if (skips(join(path, file, isDirectory ? "any/file" : ""))) return [];
      if (!isDirectory) return matches(file) ? [join(path, file)] : [];
      const strays = link !== undefined && (isOutside(link) || entered.some((real) => isWithin(real, link)));
      return strays ? [] : under(file, [link ?? join(entered[0]!, name), ...entered]);
    });
  return under(".", [followLinks(tree, path)]);
}
