import { exists, isOutside, isWithin, OUTPUT_FOLDERS, resolveIn, type ReadableTree } from "./tree.ts";

/** A whole string, or its part after a placeholder or before one. */
const PATH_LITERAL = /(?<="\/?|\}\/|rerun-if-changed=)[\w.][\w./-]*(?=["{])/g;

export function pathLiteralsIn(rust: string): string[] {
  return [...new Set(rust.match(PATH_LITERAL))];
}

/**
 * Where code computes a path, it nearly always spells a part: `root.join("proto")`. This gives what the tree has
 * under those names in any of `folders`. What lies in the crate or holds it is left out, and so is tools' output.
 */
export function guessPaths(
  tree: ReadableTree,
  literals: readonly string[],
  folders: readonly string[],
  crateFolder: string,
): string[] {
  const isCandidate = (path: string) =>
    !isOutside(path) &&
    !isWithin(crateFolder, path) &&
    // Of a crate at the root, only the sources count as a matter of course.
    (crateFolder === "." || !isWithin(path, crateFolder)) &&
    !OUTPUT_FOLDERS.some((name) => `/${path}`.endsWith(`/${name}`));
  return literals
    .flatMap((literal) => folders.map((folder) => resolveIn(folder, literal)))
    .filter((path) => isCandidate(path) && exists(tree, path));
}
