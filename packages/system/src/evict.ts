import { remove, statIfPresent } from "./files.ts";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

export const DAY = 86_400_000;

/** Removes what is in `folder`, but for the `count` newest entries that have changed within `age`. */
export function evict(
  folder: string,
  { age = Infinity, count = Infinity }: { age?: number; count?: number },
): void {
  const entries = (existsSync(folder) ? readdirSync(folder) : [])
    .map((name) => join(folder, name))
    .map((path) => ({ path, idle: Date.now() - (statIfPresent(path)?.mtimeMs ?? Date.now()) }))
    .sort((a, b) => a.idle - b.idle);
  for (const [rank, { path, idle }] of entries.entries()) if (rank >= count || idle > age) remove(path);
}
