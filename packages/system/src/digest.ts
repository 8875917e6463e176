import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { explaining } from "./errors.ts";
import { readIfPresent } from "./read.ts";

export const DIGEST_LENGTH = 32;

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, DIGEST_LENGTH);
}

/** Undefined if there is no such file. */
export function digestOfFile(path: string): string | undefined {
  const bytes = readIfPresent(path);
  return bytes && digestOf(bytes);
}

let chunk: Buffer | undefined;

/** Equals `digestOf` the file's bytes, without holding a large file in memory. */
export function streamDigest(path: string): string {
  const hash = createHash("sha256");
  const descriptor = explaining(path, () => openSync(path, "r"));
  try {
    chunk ??= Buffer.allocUnsafe(1 << 18);
    for (let count; (count = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, count));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}

/** A short name for JSON data, fit for a cache entry. */
export function keyOf(...parts: readonly unknown[]): string {
  return digestOf(JSON.stringify(parts)).slice(0, 16);
}
