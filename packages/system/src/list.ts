import { readdirSync, type Dirent } from "node:fs";
import { explaining, unlessMissing } from "./errors.ts";
import { join } from "./path.ts";
import { isFolder, lstatIfPresent } from "./read.ts";

export interface FolderEntry {
  readonly name: string;
  /** A link is not followed. `other` is a pipe, a socket, a device, or anything that is misnamed. */
  readonly kind: "file" | "folder" | "link" | "other";
}

/** Whether a listed name is not UTF-8. Node replaces its bad bytes, and so cannot open it. */
export function isMisnamed(path: string): boolean {
  return path.includes("\uFFFD") && !lstatIfPresent(path);
}

function listing<T>(folder: string, read: () => T[]): T[] {
  return explaining(folder, () => unlessMissing(read)) ?? [];
}

function kindOf(folder: string, entry: Dirent): FolderEntry["kind"] {
  if (entry.name.includes("\uFFFD") && isMisnamed(join(folder, entry.name))) return "other";
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : "other";
}

/** Sorted by name. Empty if there is no such folder. */
export function listEntries(folder: string): FolderEntry[] {
  return listing(folder, () => readdirSync(folder, { withFileTypes: true }))
    .map((entry) => ({ name: entry.name, kind: kindOf(folder, entry) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Sorted. Empty if there is no such folder. */
export function listNames(folder: string): string[] {
  return listing(folder, () => readdirSync(folder)).sort();
}

/** Sorted names, with `/` after each folder or link to one. Undefined if there is no such folder. */
export function listFolder(folder: string): string[] | undefined {
  if (!isFolder(folder)) return undefined;
  return listEntries(folder)
    .map(({ name, kind }) =>
      kind === "folder" || (kind === "link" && isFolder(join(folder, name))) ? `${name}/` : name,
    )
    .sort();
}

/**
 * The regular files at any depth, as paths from `folder` that use `/`. Links are left out, and so are the
 * folders for whose full path `skip` holds.
 */
export function listFilesUnder(
  folder: string,
  { skip }: { readonly skip?: (folder: string) => boolean } = {},
): string[] {
  const search = (prefix: string): string[] =>
    listEntries(join(folder, prefix)).flatMap(({ name, kind }) => {
      if (kind === "file") return [prefix + name];
      return kind === "folder" && !skip?.(join(folder, prefix, name)) ? search(`${prefix}${name}/`) : [];
    });
  return search("");
}
