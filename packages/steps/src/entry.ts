import { readCacheFile, writeCacheFile } from "@paxc/system";

/** A cache file that only the compiler that wrote it may use. */
export interface Entry<Head> {
  readonly head: Head;
  readonly body: Uint8Array;
}

export type EntryFault = "missing" | "damaged" | "foreign";

export function readEntry<Head>(path: string, compiler: string): Entry<Head> | EntryFault {
  const file = readCacheFile<[writer: string, head: Head]>(path);
  if (typeof file === "string") return file;
  return file.head[0] === compiler ? { head: file.head[1], body: file.body } : "foreign";
}

export function writeEntry<Head>(path: string, compiler: string, { head, body }: Entry<Head>): void {
  writeCacheFile(path, [compiler, head], body);
}
