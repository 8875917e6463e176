import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

export const DIGEST_LENGTH = 32;

let chunk: Buffer | undefined;

/** Equals `digestOf` the file's bytes, without holding a large asset in memory. */
export function streamDigest(path: string): string {
  const hash = createHash("sha256");
  const descriptor = openSync(path, "r");
  try {
    chunk ??= Buffer.allocUnsafe(1 << 18);
    for (let count; (count = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, count));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}
