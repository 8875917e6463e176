import { cachePath, hasErrorCode, readIfPresent, remove, statIfPresent, writeFileAtomic } from "@paxc/system";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ageOf, HOUR, MEMO_FOLDER, MONTH, pathsIn } from "./folders.ts";
import { OWNER_FILE, PROJECTS_FOLDER } from "./project-folder.ts";

const MEMO_BYTES = 256 * 2 ** 20;
const CODE_BYTES = 32 * 2 ** 20;

function evictApps(now: number): void {
  for (const folder of pathsIn(cachePath(PROJECTS_FOLDER))) {
    const owner = join(folder, OWNER_FILE);
    const idle = ageOf(existsSync(owner) ? owner : folder, now);
    // The delay spares a build in another container, whose project cannot be seen from here.
    const isOrphan = idle > 3 * HOUR && !existsSync(readIfPresent(owner)?.toString() ?? "");
    if (isOrphan || idle > MONTH) remove(folder);
  }
}

/** Keeps the newest entries of a folder, within an age, and a total size for those that are files. */
function evictEntries(folder: string, now: number, maxAge: number, maxBytes = Infinity): void {
  const entries = pathsIn(folder)
    .map((path) => ({ path, stats: statIfPresent(path) }))
    .map(({ path, stats }) => ({ path, size: stats?.size ?? 0, age: now - (stats?.mtimeMs ?? 0) }))
    .sort((a, b) => a.age - b.age);
  let total = 0;
  for (const { path, size, age } of entries) if ((total += size) > maxBytes || age > maxAge) remove(path);
}

/** Bounds what builds leave in the cache. It looks at most once an hour. */
export async function pruneCache(now = Date.now(), memoBytes = MEMO_BYTES): Promise<void> {
  const lastVisit = cachePath("tidied");
  if (ageOf(lastVisit, now) < HOUR) return;
  writeFileAtomic(lastVisit, "");
  try {
    evictApps(now);
    evictEntries(cachePath(MEMO_FOLDER), now, MONTH, memoBytes);
    evictEntries(cachePath("code"), now, MONTH, CODE_BYTES);
    for (const name of ["locks", "toolchains"]) evictEntries(cachePath(name), now, MONTH);
  } catch (error) {
    // In a cache that several users share, some entries are not ours to remove.
    if (!hasErrorCode(error, "EACCES", "EPERM", "ENOTEMPTY")) throw error;
  }
}
