import { ROOT_OUTPUT_FOLDERS, TOOL_FOLDERS } from "@paxc/system";
import { basename, dirname, isAbsolute, join, normalize } from "@paxc/system/path";
import ignore from "ignore";
import { remembered } from "./memo.ts";

export interface Entry {
  readonly name: string;
  readonly isDirectory: boolean;
  /** The path in the tree that a symbolic link leads to. */
  readonly link?: string;
  /** It is a symbolic link that leads nowhere. */
  readonly isBroken?: true;
}

/** A workspace's files. Paths count from its root, which is `.`, and use `/`. */
export interface ReadableTree {
  /** The root's absolute path. */
  readonly root: string;
  read(path: string): string | undefined;
  /** Sorted by name; none if the folder does not exist. */
  entries(folder: string): readonly Entry[];
}

/** Holds its writes back, so that a refusal or a dry run leaves the disk alone. */
export interface Tree extends ReadableTree {
  write(path: string, text: string): void;
}

export interface MovableTree extends Tree {
  /** Moves one file, whatever it holds. */
  move(from: string, to: string): void;
  /** Removes a file, or a folder with all that is in it. */
  remove(path: string): void;
}

/** The folders that tools write at the root of a crate. Sorted as `paxc turbo` has always listed them. */
export const OUTPUT_FOLDERS = [...[...ROOT_OUTPUT_FOLDERS].sort(), ...TOOL_FOLDERS];

export function isOutside(path: string): boolean {
  return path === ".." || path.startsWith("../") || isAbsolute(path);
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === "." ? !isOutside(path) : path === folder || path.startsWith(`${folder}/`);
}

/** Joins paths, with no trailing slash. An absolute `path` stands for itself. */
export function resolveIn(folder: string, path: string): string {
  return (isAbsolute(path) ? normalize(path) : join(folder, path)).replace(/(?<=.)\/$/, "");
}

/** A folder and those above it, up to the tree's root. */
export function foldersUpToRoot(folder: string): string[] {
  return folder === "." || isOutside(folder) ? [folder] : [folder, ...foldersUpToRoot(dirname(folder))];
}

export function exists(tree: ReadableTree, path: string): boolean {
  return tree.entries(dirname(path)).some(({ name }) => name === basename(path));
}

/** The path with the symbolic links inside the tree followed. `known` saves the work for later calls. */
export function followLinks(tree: ReadableTree, path: string, known = new Map<string, string>()): string {
  if (path === "." || isOutside(path)) return path;
  return remembered(known, path, () => {
    const [above, name] = [dirname(path), basename(path)];
    const folder = followLinks(tree, above, known);
    const link = isOutside(folder)
      ? undefined
      : tree.entries(folder).find((entry) => entry.name === name)?.link;
    return link ?? (folder === above ? path : join(folder, name));
  });
}

/** Every file with one of these names, or one that matches, leaving out tools' output and what the root .gitignore lists. */
export function findFiles(tree: ReadableTree, names: readonly string[] | RegExp, top = "."): string[] {
  const ignored = ignore().add(OUTPUT_FOLDERS.map((folder) => `${folder}/`));
  ignored.add(tree.read(".gitignore") ?? "");
  const search = (folder: string): string[] =>
    tree.entries(folder).flatMap(({ name, isDirectory, link }) => {
      const path = join(folder, name);
      if (isDirectory) return link || ignored.ignores(`${path}/`) ? [] : search(path);
      return (names instanceof RegExp ? names.test(name) : names.includes(name)) ? [path] : [];
    });
  return search(top);
}
