import {
  constants,
  existsSync,
  lstatSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import type { Stats } from "node:fs";
import { explaining, hasErrorCode, unlessMissing } from "./errors.ts";
import { basename, dirname, join, resolve } from "./path.ts";
import { isWindows } from "./windows/is-windows.ts";

export type FileStats = Stats;

/** False for a broken link, and for a path that this user cannot reach. */
export function exists(path: string): boolean {
  return existsSync(path);
}

export function statIfPresent(path: string): FileStats | undefined {
  return explaining(path, () => unlessMissing(() => statSync(path, { throwIfNoEntry: false })));
}

/** Of a link itself, not of what it leads to. */
export function lstatIfPresent(path: string): FileStats | undefined {
  return explaining(path, () => unlessMissing(() => lstatSync(path, { throwIfNoEntry: false })));
}

export function isFile(path: string): boolean {
  return statIfPresent(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statIfPresent(path)?.isDirectory() ?? false;
}

export function isExecutable(path: string): boolean {
  try {
    const stats = statIfPresent(path);
    return stats !== undefined && stats.isFile() && (isWindows || (stats.mode & 0o111) !== 0);
  } catch {
    // PATH may name folders that this user cannot enter.
    return false;
  }
}

/** So that a named pipe reads as empty. Waiting for its writer would block even Ctrl-C. */
const NEVER_WAITING = (constants.O_RDONLY | constants.O_NONBLOCK) as unknown as string;

export function readBytes(path: string): Buffer {
  return explaining(path, () => readFileSync(path, { flag: NEVER_WAITING }));
}

/** For files that tools write. A user's source goes through `decodeSource`. */
export function readText(path: string, encoding: "utf8" | "latin1" = "utf8"): string {
  return explaining(path, () => readFileSync(path, { encoding, flag: NEVER_WAITING }));
}

/** Undefined unless a regular file is there. */
export function readIfPresent(path: string): Buffer | undefined {
  // Most probes miss, and a stat is far cheaper than a thrown error.
  if (!isFile(path)) return undefined;
  try {
    return readBytes(path);
  } catch (error) {
    if (hasErrorCode(error, "ENOENT")) return undefined;
    throw error;
  }
}

/** A symbolic link's target as it is written. Undefined if `path` is no link. */
export function readLink(path: string): string | undefined {
  return lstatIfPresent(path)?.isSymbolicLink() ? unlessMissing(() => readlinkSync(path)) : undefined;
}

/** On Windows it also gives each name its own letter case, and its long form. */
function followLinks(absolute: string): string {
  if (!isWindows) return realpathSync(absolute);
  try {
    return resolve(realpathSync.native(absolute));
  } catch {
    // Some drives, such as RAM disks, cannot tell.
    return resolve(realpathSync(absolute));
  }
}

/** An absolute path with no link in the part of it that exists. */
export function realPathOf(path: string): string {
  const absolute = resolve(path);
  const real = explaining(path, () => unlessMissing(() => followLinks(absolute)));
  if (real !== undefined || dirname(absolute) === absolute) return real ?? absolute;
  return join(realPathOf(dirname(absolute)), basename(absolute));
}

/**
 * Changes whenever a file is written or replaced. The change time is in it because, unlike the modification
 * time, no tool can set it back. Undefined if nothing is at the path.
 */
export function stampOf(stats: FileStats): string;
export function stampOf(path: string | FileStats | undefined): string | undefined;
export function stampOf(file: string | FileStats | undefined): string | undefined {
  const stats = typeof file === "string" ? statIfPresent(file) : file;
  return stats && `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}

/** Whether the last change surely came before `time`, on a file system whose clock may tick coarsely. */
export function changedBefore({ ctimeMs }: Pick<FileStats, "ctimeMs">, time: number): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 20;
  return ctimeMs + tick < time;
}
