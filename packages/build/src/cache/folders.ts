import { statIfPresent } from "@paxc/system";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { unlessMissing } from "../engine/disk.ts";

export const HOUR = 3_600_000;
export const MONTH = 30 * 24 * HOUR;

export function pathsIn(folder: string): string[] {
  return unlessMissing(() => readdirSync(folder))?.map((name) => join(folder, name)) ?? [];
}

/** Milliseconds since it was modified. What is not there is very old. */
export function ageOf(path: string, now: number): number {
  return now - (statIfPresent(path)?.mtimeMs ?? 0);
}
