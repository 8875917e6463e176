import { listNames, lstatIfPresent, makeReadOnly, readChunks, readRecord, writeRecord } from "@paxc/system";
import type { FileStats } from "@paxc/system";
import { createHash } from "node:crypto";
import { join } from "@paxc/system/path";
import { ifPermitted } from "./folders.ts";

export type EntryKind = "engines" | "tools";

/** Raised when the layout of an entry or of its archive changes. Entries of another format are rebuilt. */
export const ENTRY_FORMAT = 1;

/** The store's own records, inside each entry so that they appear and vanish with it. */
export const RECORDS_FOLDER = ".entry";

export interface IndexedFile {
  /** Relative to the entry, with `/`. */
  readonly path: string;
  readonly size: number;
  readonly sha256: string;
  readonly executable: boolean;
}

export interface EntryIndex<Meta = unknown> {
  readonly format: number;
  readonly kind: EntryKind;
  readonly name: string;
  readonly description: string;
  readonly meta: Meta;
  readonly files: readonly IndexedFile[];
}

/** Undefined if it is missing, damaged or of another format. */
export function readIndex<Meta>(folder: string): EntryIndex<Meta> | undefined {
  const index = readRecord<EntryIndex<Meta>>(join(folder, RECORDS_FOLDER, "index"));
  return index?.format === ENTRY_FORMAT ? index : undefined;
}

/** Lists and hashes what a build left in `folder`. */
export function indexFiles(folder: string, prefix = ""): IndexedFile[] {
  return listNames(join(folder, prefix)).flatMap((name) => {
    const path = prefix + name;
    const file = join(folder, path);
    const stats = lstatIfPresent(file);
    if (path === RECORDS_FOLDER) throw new Error(`${file}: the store keeps this name for its own records`);
    if (stats?.isDirectory()) return indexFiles(folder, `${path}/`);
    if (!stats?.isFile())
      throw new Error(`${file}: a store entry holds only files and folders, and no links`);
    return { path, size: stats.size, sha256: sha256Of(file), executable: isExecutable(stats) };
  });
}

/** Makes the files read-only and writes the records. Folders stay writable, so that the cache can be deleted. */
export function seal(folder: string, index: EntryIndex): void {
  const stamps = index.files.map(({ path, executable }) => {
    makeReadOnly(join(folder, path), { executable });
    return stampFrom(lstatIfPresent(join(folder, path))!);
  });
  writeRecord(join(folder, RECORDS_FOLDER, "index"), index);
  writeRecord(join(folder, RECORDS_FOLDER, "stamps"), stamps);
}

/** Whether every file is as the index says. Only those whose stamp has changed are read. */
export function isIntact(folder: string, { files }: EntryIndex): boolean {
  const record = join(folder, RECORDS_FOLDER, "stamps");
  const known = readRecord<string[]>(record) ?? [];
  const stamps: string[] = [];
  try {
    for (const { path, size, sha256, executable } of files) {
      const file = `${folder}/${path}`;
      const stats = lstatIfPresent(file);
      if (!stats?.isFile() || stats.size !== size) return false;
      const stamp = stampFrom(stats);
      if (stamp !== known[stamps.length] && sha256Of(file) !== sha256) return false;
      // Zip archives, in which some CI services keep their caches, lose the execute bit.
      if (executable && !isExecutable(stats)) makeReadOnly(file, { executable });
      stamps.push(stamp);
    }
  } catch {
    // A file that is missing or cannot be read is damage like any other.
    return false;
  }
  if (stamps.some((stamp, at) => stamp !== known[at])) ifPermitted(() => writeRecord(record, stamps));
  return true;
}

/** Leaves out the change time, which moves whenever a build makes a hard link to the file. */
function stampFrom({ ino, size, mtimeMs }: FileStats): string {
  return `${ino}:${size}:${mtimeMs}`;
}

function isExecutable({ mode }: FileStats): boolean {
  return (mode & 0o100) !== 0;
}

function sha256Of(file: string): string {
  const hash = createHash("sha256");
  for (const chunk of readChunks(file)) hash.update(chunk);
  return hash.digest("hex");
}
