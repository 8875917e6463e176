import { watch, type FSWatcher } from "node:fs";
import { isAbsolute, join, native } from "../path.ts";
import { realPathOf, statIfPresent } from "../read.ts";

/** Longer than an event can take to arrive. */
const RECENT_MS = 10_000;

/** Watches one folder, and gives the events that Linux would. */
export function watchOnWindows(
  folder: string,
  listener: (kind: string, name: string | null) => void,
): FSWatcher {
  // Node aborts on an event in a folder that was given by its short name.
  const real = realPathOf(folder);
  const since = Date.now() - RECENT_MS;
  return watch(native(real), (kind, name) => {
    // The folder itself has been removed.
    if (name === null || isAbsolute(name)) return listener(kind, null);
    if (kind !== "change" || mayBeWritten(join(real, name), since)) listener(kind, name);
  });
}

/** Windows also calls it a change when a file is read, and when anything happens in a subfolder. */
function mayBeWritten(path: string, since: number): boolean {
  try {
    const stats = statIfPresent(path);
    return !stats || (!stats.isDirectory() && stats.ctimeMs >= since);
  } catch {
    return true;
  }
}
