import { digestOf } from "./digest.ts";
import { writeFileAtomic } from "./atomic.ts";
import { readIfPresent } from "./read.ts";

/** Keeps JSON data behind its digest, so that damage is noticed. */
export function writeRecord(path: string, data: unknown): void {
  const json = JSON.stringify(data);
  writeFileAtomic(path, `${digestOf(json)}\n${json}`);
}

/** What {@link writeRecord} wrote, or undefined if it is missing or damaged. */
export function readRecord<T>(path: string): T | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const headerEnd = bytes.indexOf("\n");
  const json = bytes.subarray(headerEnd + 1);
  return bytes.toString("latin1", 0, headerEnd) === digestOf(json) ? JSON.parse(json.toString()) : undefined;
}
