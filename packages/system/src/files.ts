import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { isRunning } from "./liveness.ts";

export function hasErrorCode(error: unknown, ...codes: readonly string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (hasErrorCode(error, "ENOTDIR", "ENAMETOOLONG", "ELOOP")) return undefined;
    throw error;
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  // Most probes miss, and a stat is far cheaper than a thrown error.
  if (!statIfPresent(path)?.isFile()) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    if (hasErrorCode(error, "ENOENT")) return undefined;
    throw error;
  }
}

/** Changes whenever a file is written or replaced, even if its modification time is put back. */
export function stampOf(path: string): string | undefined {
  const stats = statIfPresent(path);
  return stats && `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}

let siblings = 0;
const SIBLING = /^\.(.*)\.paxc-(\d+)-\d+$/s;

/** An unused path beside `path`, so on the same file system, from which a rename is atomic. */
export function temporarySibling(path: string): string {
  mkdirSync(dirname(path), { recursive: true });
  return join(dirname(path), `.${basename(path)}.paxc-${process.pid}-${siblings++}`);
}

/** Removes the temporary siblings that killed processes left. */
export function sweepSiblings(path: string): void {
  for (const name of readdirSync(dirname(path))) {
    const [, owner, pid] = SIBLING.exec(name) ?? [];
    if (owner === basename(path) && !isRunning(Number(pid))) remove(join(dirname(path), name));
  }
}

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

/** Readers see the old content or the new, never a part. Missing folders are created. */
export function writeFileAtomic(path: string, content: string | Uint8Array, mode?: number): void {
  const staged = temporarySibling(path);
  try {
    writeFileSync(staged, content, { mode });
    renameSync(staged, path);
  } catch (error) {
    remove(staged);
    throw error;
  }
}

/** Leaves an equal file, and so its modification time, alone. Returns whether it wrote. */
export function writeIfChanged(path: string, content: string | Uint8Array, mode?: number): boolean {
  if (readIfPresent(path)?.equals(Buffer.from(content))) return false;
  writeFileAtomic(path, content, mode);
  return true;
}

/** `fill` writes into an empty folder, which then takes the place of `path`. If it throws, `path` stays as it was. */
export async function replaceFolder<T>(path: string, fill: (staged: string) => T | Promise<T>): Promise<T> {
  const staged = temporarySibling(path);
  const previous = temporarySibling(path);
  sweepSiblings(path);
  mkdirSync(staged);
  try {
    const result = await fill(staged);
    // A full folder cannot be renamed over, and another process may put its own there at any moment.
    while (!tryRename(staged, path, "ENOTEMPTY", "EEXIST")) {
      remove(previous);
      tryRename(path, previous, "ENOENT");
    }
    return result;
  } finally {
    remove(staged);
    remove(previous);
  }
}

/** False if the rename fails with one of the `expected` error codes. */
export function tryRename(from: string, to: string, ...expected: readonly string[]): boolean {
  try {
    renameSync(from, to);
    return true;
  } catch (error) {
    if (hasErrorCode(error, ...expected)) return false;
    throw error;
  }
}

/** Sorted names, with `/` after each folder. Undefined if there is no such folder. */
export function listFolder(folder: string): string[] | undefined {
  if (!statIfPresent(folder)?.isDirectory()) return undefined;
  return readdirSync(folder, { withFileTypes: true })
    .map((entry) => {
      const target = entry.isSymbolicLink() ? statIfPresent(join(folder, entry.name)) : entry;
      return target?.isDirectory() ? `${entry.name}/` : entry.name;
    })
    .sort();
}

export function isExecutable(path: string): boolean {
  try {
    const stats = statIfPresent(path);
    return stats !== undefined && stats.isFile() && (stats.mode & 0o111) !== 0;
  } catch {
    // PATH may name folders that this user cannot enter.
    return false;
  }
}
