// Windows refuses to move or remove what another process has open, as virus scanners and indexers do for a moment.
import { renameSync, rmdirSync, rmSync } from "node:fs";
import { hasErrorCode } from "../errors.ts";
import { basename, dirname, join } from "../path.ts";
import { lstatIfPresent } from "../read.ts";

/** About three seconds in all. */
const PAUSES_MS = [5, 10, 20, 40, 80, 160, 320, 640, 800, 1000];
/** A file that is held for this many attempts is probably being read by a server. */
const ATTEMPTS_IN_PLACE = 4;

let setAside = 0;

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats `operation` while it is refused as one on a held file is. */
export function patiently(operation: (attempt: number) => void, pause = sleep): void {
  for (let attempt = 0; ; attempt++) {
    try {
      return operation(attempt);
    } catch (error) {
      if (attempt === PAUSES_MS.length || !hasErrorCode(error, "EPERM", "EACCES", "EBUSY")) throw error;
      pause(PAUSES_MS[attempt]!);
    }
  }
}

/** As POSIX does: an empty folder or an open file is replaced, and a full folder gives ENOTEMPTY. */
export function renameOnWindows(from: string, to: string): void {
  patiently((attempt) => {
    const old = attempt > 0 ? lstatIfPresent(to) : undefined;
    if (old?.isDirectory() && lstatIfPresent(from)?.isDirectory()) removeEmpty(to);
    if (old?.isFile() && attempt >= ATTEMPTS_IN_PLACE) replaceOpenFile(from, to);
    else renameSync(from, to);
  });
}

function removeEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch (error) {
    if (!hasErrorCode(error, "ENOENT")) throw error;
  }
}

/** Most readers allow their file to be renamed, though not replaced. For a moment, nothing is at `to`. */
function replaceOpenFile(from: string, to: string): void {
  const aside = join(dirname(to), `.${basename(to)}-old.paxc-${process.pid}-${setAside++}`);
  renameSync(to, aside);
  try {
    renameSync(from, to);
  } catch (error) {
    renameSync(aside, to);
    throw error;
  }
  try {
    rmSync(aside);
  } catch {
    // A running program cannot be removed. The new file is in place all the same.
  }
}
