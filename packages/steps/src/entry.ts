import { DIGEST_LENGTH, digestOf, readIfPresent, remove, statIfPresent, writeFileAtomic } from "@paxc/system";

/** A file in the cache: a checksum, a line of JSON, and any bytes. */
export interface Entry<Head> {
  readonly head: Head;
  readonly body: Uint8Array;
}

export type EntryFault = "missing" | "damaged" | "foreign";

/** Nothing is believed of an entry until its checksum holds and it names this very compiler. */
export function readEntry<Head>(path: string, compiler: string): Entry<Head> | EntryFault {
  const bytes = readIfPresent(path);
  if (!bytes) return "missing";
  const content = bytes.subarray(DIGEST_LENGTH);
  if (bytes.toString("latin1", 0, DIGEST_LENGTH) !== digestOf(content)) return "damaged";
  const headEnd = content.indexOf("\n");
  const [writer, head] = JSON.parse(content.toString("utf8", 0, headEnd)) as [string, Head];
  return writer === compiler ? { head, body: content.subarray(headEnd + 1) } : "foreign";
}

export function writeEntry<Head>(path: string, compiler: string, { head, body }: Entry<Head>): void {
  const content = Buffer.concat([Buffer.from(`${JSON.stringify([compiler, head])}\n`), body]);
  if (statIfPresent(path)?.isDirectory()) remove(path);
  writeFileAtomic(path, Buffer.concat([Buffer.from(digestOf(content)), content]));
}
