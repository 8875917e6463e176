import { hasErrorCode, listNames, setModified, statIfPresent } from "@paxc/system";
import { join } from "@paxc/system/path";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const MEMO_FOLDER = "memo";

/** Empty if there is no such folder. */
export function pathsIn(folder: string): string[] {
  return listNames(folder).map((name) => join(folder, name));
}

/** Milliseconds since it was modified. What is not there is very old. */
export function ageOf(path: string, now = Date.now()): number {
  return now - (statIfPresent(path)?.mtimeMs ?? 0);
}

/** For bookkeeping that a build can do without: the cache may be read-only, full, shared, or just deleted. */
export function ifPermitted<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (hasErrorCode(error, "EACCES", "EPERM", "EROFS", "ENOSPC", "ENOENT", "ENOTEMPTY", "EBUSY"))
      return undefined;
    throw error;
  }
}

/** A folder's modification time is that of its last use, to within a minute. */
export function markUsed(path: string): void {
  if (ageOf(path) > MINUTE) ifPermitted(() => setModified(path));
}
