import { readChunks, statIfPresent } from "@paxc/system";
import { createHmac } from "node:crypto";
import type { Remote } from "./settings.ts";

/** The header in which a Turborepo server takes a signature, and gives it back. */
export const SIGNATURE_HEADER = "x-artifact-tag";

/** Turborepo's signature of the file `archive`: an HMAC of four fields, each behind its length. */
export function signatureOf(
  { key, teamId }: NonNullable<Remote["signing"]>,
  artifact: string,
  archive: string,
): string {
  const hmac = createHmac("sha256", key);
  for (const field of ["artifact-signature:v2", artifact, teamId]) {
    hmac.update(lengthField(Buffer.byteLength(field))).update(field);
  }
  hmac.update(lengthField(statIfPresent(archive)!.size));
  for (const chunk of readChunks(archive)) hmac.update(chunk);
  return hmac.digest("base64");
}

function lengthField(length: number): Buffer {
  const field = Buffer.alloc(8);
  field.writeBigUInt64LE(BigInt(length));
  return field;
}
