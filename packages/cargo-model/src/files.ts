import { ancestorsOf } from "@paxc/paths";

/** All that the model asks of a disk. Its own paths are absolute, and use `/`. */
export interface CargoFiles {
  /** The name of an absolute path in diagnostics, and for `read` and `list`. */
  virtualPath(absolute: string): string;
  /** The text, or undefined if there is no such file. */
  read(virtual: string): string | undefined;
  /** The names in a folder, sorted, with `/` after a subfolder's; undefined if there is no such folder. */
  list(virtual: string): readonly string[] | undefined;
  exists(absolute: string): boolean;
  /** The path with its symbolic links followed. One that does not exist is returned as it is. */
  followLinks(absolute: string): string;
}

/** Cargo takes the first of these that exists for a package that names no README. */
export const README_FILES = ["README.md", "README.txt", "README"] as const;

/** `directory`, then each folder above it. */
export function foldersFrom(directory: string): string[] {
  return ancestorsOf(directory);
}

export function contains(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function subfoldersOf(files: CargoFiles, folder: string): string[] {
  const names = files.list(files.virtualPath(folder)) ?? [];
  return names.filter((name) => name.endsWith("/")).map((name) => name.slice(0, -1));
}
