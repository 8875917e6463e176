import { listNames } from "./list.ts";
import { isRunning } from "./liveness.ts";
import { basename, dirname, join } from "./path.ts";
import { readIfPresent } from "./read.ts";
import { makeFolder, remove, rename, setMode, tryRename, writeFile } from "./write.ts";

let siblings = 0;
const SIBLING = /^\.(.*)\.paxc-(\d+)-\d+$/s;

/** An unused path beside `path`, so on the same file system, from which a rename is atomic. */
export function temporarySibling(path: string): string {
  makeFolder(dirname(path));
  return join(dirname(path), `.${basename(path)}.paxc-${process.pid}-${siblings++}`);
}

/** Removes the temporary siblings that killed processes left. */
export function sweepSiblings(path: string): void {
  for (const name of listNames(dirname(path))) {
    const [, owner, pid] = SIBLING.exec(name) ?? [];
    if (owner === basename(path) && !isRunning(Number(pid))) remove(join(dirname(path), name));
  }
}

/** Readers see the old content or the new, never a part. Missing folders are created. `mode` overrides the umask. */
export function writeFileAtomic(path: string, content: string | Uint8Array, mode?: number): void {
  const staged = temporarySibling(path);
  try {
    writeFile(staged, content, mode);
    if (mode !== undefined) setMode(staged, mode);
    rename(staged, path);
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
  makeFolder(staged);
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
