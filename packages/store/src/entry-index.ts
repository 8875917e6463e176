import { readRecord, writeRecord } from "@paxc/system";
import { createHash } from "node:crypto";
import { chmodSync, closeSync, lstatSync, openSync, readdirSync, readSync, type Stats } from "node:fs";
import { join } from "node:path";
import { ifPermitted } from "./folders.ts";

export const ENTRY_KINDS = ["engines", "tools"] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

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
  return readdirSync(join(folder, prefix))
    .sort()
    .flatMap((name) => {
      const path = prefix + name;
      const file = join(folder, path);
      const stats = lstatSync(file);
      if (path === RECORDS_FOLDER) throw new Error(`${file}: the store keeps this name for its own records`);
      if (stats.isDirectory()) return indexFiles(folder, `${path}/`);
      if (!stats.isFile())
        throw new Error(`${file}: a store entry holds only files and folders, and no links`);
      return { path, size: stats.size, sha256: sha256Of(file), executable: isExecutable(stats) };
    });
}

/** Makes the files read-only and writes the records. Folders stay writable, so that the cache can be deleted. */
export function seal(folder: string, index: EntryIndex): void {
  const stamps = index.files.map(({ path, executable }) => {
    chmodSync(join(folder, path), executable ? 0o555 : 0o444);
    return stampFrom(lstatSync(join(folder, path)));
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
      const stats = lstatSync(file);
      if (!stats.isFile() || stats.size !== size) return false;
      const stamp = stampFrom(stats);
      if (stamp !== known[stamps.length] && sha256Of(file) !== sha256) return false;
      // Zip archives, in which some CI services keep their caches, lose the execute bit.
      if (executable && !isExecutable(stats)) chmodSync(file, 0o555);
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
function stampFrom({ ino, size, mtimeMs }: Stats): string {
  return `${ino}:${size}:${mtimeMs}`;
}

function isExecutable({ mode }: Stats): boolean {
  return (mode & 0o100) !== 0;
}

function sha256Of(file: string): string {
  const hash = createHash("sha256");
  const buffer = Buffer.allocUnsafe(2 ** 18);
  const descriptor = openSync(file, "r");
  try {
    for (let length; (length = readSync(descriptor, buffer)) > 0;) hash.update(buffer.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex");
}
