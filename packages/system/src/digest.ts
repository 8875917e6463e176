import { createHash } from "node:crypto";
import { readIfPresent } from "./files.ts";

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

/** Undefined if there is no such file. */
export function digestOfFile(path: string): string | undefined {
  const bytes = readIfPresent(path);
  return bytes && digestOf(bytes);
}

/** A short name for JSON data, fit for a cache entry. */
export function keyOf(...parts: readonly unknown[]): string {
  return digestOf(JSON.stringify(parts)).slice(0, 16);
}
