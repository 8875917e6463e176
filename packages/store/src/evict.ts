import { remove, statIfPresent } from "@paxc/system";
import { pathsIn } from "./folders.ts";

/** Removes what is in `folder`, but for the `count` newest entries that have changed within `age`. */
export function evict(
  folder: string,
  { age = Infinity, count = Infinity }: { age?: number; count?: number },
): void {
  const entries = pathsIn(folder)
    .map((path) => ({ path, idle: Date.now() - (statIfPresent(path)?.mtimeMs ?? Date.now()) }))
    .sort((a, b) => a.idle - b.idle);
  for (const [rank, { path, idle }] of entries.entries()) if (rank >= count || idle > age) remove(path);
}
