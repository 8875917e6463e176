import { readdirSync, type Dirent } from "node:fs";
import { join } from "node:path";
import { unlessMissing } from "./errors.ts";
import { isFolder } from "./read.ts";

export interface FolderEntry {
  readonly name: string;
  /** A link is not followed. `other` is a pipe, a socket or a device. */
  readonly kind: "file" | "folder" | "link" | "other";
}

function kindOf(entry: Dirent): FolderEntry["kind"] {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : "other";
}

/** Sorted by name. Empty if there is no such folder. */
export function listEntries(folder: string): FolderEntry[] {
  return (unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? [])
    .map((entry) => ({ name: entry.name, kind: kindOf(entry) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Sorted. Empty if there is no such folder. */
export function listNames(folder: string): string[] {
  return (unlessMissing(() => readdirSync(folder)) ?? []).sort();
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
