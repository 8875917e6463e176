import { writeFileAtomic } from "./atomic.ts";
import { DIGEST_LENGTH, digestOf } from "./digest.ts";
import { isFolder, readIfPresent } from "./read.ts";
import { remove } from "./write.ts";

const CONTENT_START = DIGEST_LENGTH + 1;

/** The format of every file that paxc caches: a line with a checksum of the rest, a line of JSON, and any bytes. */
export interface CacheFile<Head> {
  readonly head: Head;
  readonly body: Buffer;
}

/** A file in any other format counts as damaged. */
export function readCacheFile<Head>(path: string): CacheFile<Head> | "missing" | "damaged" {
  const bytes = readIfPresent(path);
  if (!bytes) return "missing";
  const content = bytes.subarray(CONTENT_START);
  if (bytes.toString("latin1", 0, CONTENT_START) !== `${digestOf(content)}\n`) return "damaged";
  const lineEnd = content.indexOf("\n");
  const headEnd = lineEnd === -1 ? content.length : lineEnd;
  return { head: JSON.parse(content.toString("utf8", 0, headEnd)), body: content.subarray(headEnd + 1) };
}

/** Atomic. `head` is JSON data. */
export function writeCacheFile(path: string, head: unknown, body: Uint8Array = new Uint8Array()): void {
  const line = Buffer.from(JSON.stringify(head ?? null) + (body.length > 0 ? "\n" : ""));
  const bytes = Buffer.concat([Buffer.alloc(CONTENT_START, "\n"), line, body]);
  bytes.write(digestOf(bytes.subarray(CONTENT_START)), "latin1");
  if (isFolder(path)) remove(path);
  writeFileAtomic(path, bytes);
}

/** A record is a cache file with JSON data alone. */
export function writeRecord(path: string, data: unknown): void {
  writeCacheFile(path, data);
}

/** What {@link writeRecord} wrote, or undefined if it is missing or damaged. */
export function readRecord<T>(path: string): T | undefined {
  const file = readCacheFile<T>(path);
  return typeof file === "string" ? undefined : file.head;
}
