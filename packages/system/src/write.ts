import { chmodSync, constants, copyFileSync, linkSync, mkdirSync, mkdtempSync, renameSync } from "node:fs";
import { rmdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { explaining, hasErrorCode } from "./errors.ts";
import { dirname, join } from "./path.ts";
import { isFolder, realPathOf } from "./read.ts";
import { patiently, renameOnWindows } from "./windows/held-files.ts";
import { isWindows } from "./windows/is-windows.ts";

/** With the folders above it. One that exists is left alone. */
export function makeFolder(path: string): void {
  if (isFolder(path)) return;
  try {
    // Not Node's recursive one, which reports a full or read-only disk as a missing file.
    creating(path, () => mkdirSync(path));
  } catch (error) {
    if (!(hasErrorCode(error, "EEXIST") && isFolder(path))) throw error;
  }
}

/** A new, empty folder in the system's place for them. The caller removes it. */
export function makeTemporaryFolder(prefix = "paxc-"): string {
  return realPathOf(explaining(tmpdir(), () => mkdtempSync(join(tmpdir(), prefix))));
}

/** Folders are made only once they prove to be missing, which spares most writes a system call. */
function creating(path: string, create: () => void): void {
  try {
    explaining(path, create);
  } catch (error) {
    if (!hasErrorCode(error, "ENOENT") || dirname(path) === path) throw error;
    makeFolder(dirname(path));
    explaining(path, create);
  }
}

/** Writes in place, so a reader may see a part; `writeFileAtomic` prevents that. Missing folders are created. */
export function writeFile(path: string, content: string | Uint8Array, mode?: number): void {
  creating(path, () => writeFileSync(path, content, { mode }));
}

/** Keeps the permissions, and shares blocks where the file system can. Missing folders are created. */
export function copyFile(from: string, to: string): void {
  creating(to, () => copyFileSync(from, to, constants.COPYFILE_FICLONE));
}

/** Makes a hard link. False if that fails, for whatever reason. Missing folders are created. */
export function tryHardLink(existing: string, path: string): boolean {
  try {
    creating(path, () => linkSync(existing, path));
    return true;
  } catch {
    return false;
  }
}

/**
 * A hard link, or else a copy. Neither file may be written in place afterwards. A file at `to` is unlinked
 * first, since copying over it would alter whatever it is linked to. A copy has a new modification time.
 */
export function linkOrCopy(from: string, to: string): void {
  if (tryHardLink(from, to)) return;
  explaining(to, () => rmSync(to, { force: true }));
  if (!tryHardLink(from, to)) copyFile(from, to);
}

/** Only for Apple's frameworks, whose layout demands links. Nothing else in a build may need one. */
export function makeSymbolicLink(target: string, path: string): void {
  creating(path, () => symlinkSync(target, path));
}

/** `time` is in milliseconds since 1970. */
export function setModified(path: string, time: number | Date = Date.now()): void {
  const seconds = Number(time) / 1000;
  explaining(path, () => utimesSync(path, seconds, seconds));
}

/** Exactly these permissions, whatever the umask. */
export function setMode(path: string, mode: number): void {
  explaining(path, () => chmodSync(path, mode & 0o7777));
}

/** Not on Windows, where the mark would pass to copies, and stop other tools from replacing those. */
export function makeReadOnly(path: string, { executable }: { readonly executable: boolean }): void {
  if (!isWindows) setMode(path, executable ? 0o555 : 0o444);
}

export function rename(from: string, to: string): void {
  explaining(from, () => (isWindows ? renameOnWindows : renameSync)(from, to));
}

/** False if the rename fails with one of the `expected` error codes. */
export function tryRename(from: string, to: string, ...expected: readonly string[]): boolean {
  try {
    rename(from, to);
    return true;
  } catch (error) {
    if (hasErrorCode(error, ...expected)) return false;
    throw error;
  }
}

/** A file, a link, or a folder with all in it. Nothing need be there. */
export function remove(path: string): void {
  const attempt = () => rmSync(path, { recursive: true, force: true });
  explaining(path, isWindows ? () => patiently(attempt) : attempt);
}

export function removeIfEmpty(folder: string): void {
  try {
    explaining(folder, () => rmdirSync(folder));
  } catch (error) {
    if (!hasErrorCode(error, "ENOTEMPTY", "EEXIST", "ENOENT", "ENOTDIR")) throw error;
  }
}
