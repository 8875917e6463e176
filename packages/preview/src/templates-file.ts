// An edit changes few of a gallery's definitions, and the others are the same objects as before.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { perObject } from "@paxc/rust";
import type { Templates } from "./templates.ts";

const DIGEST_BYTES = 12;
const textOf = perObject((value: object) => JSON.stringify(value));
const digestOf = perObject((value: object) =>
  bytesToHex(sha256(utf8ToBytes(textOf(value))).subarray(0, DIGEST_BYTES)),
);

export const listToJson = (values: readonly object[]): string => `[${values.map(textOf).join()}]`;

export function templatesToJson({ manifest, frames }: Templates): Uint8Array {
  const { components, type_table, ...rest } = manifest;
  const table = (entries: Readonly<Record<string, object>>) =>
    `{${Object.entries(entries)
      .map(([key, value]) => `${JSON.stringify(key)}:${textOf(value)}`)
      .join()}}`;
  const whole = `{"components":${table(components)},"type_table":${table(type_table)},${JSON.stringify(rest).slice(1)}`;
  return utf8ToBytes(`{"manifest":${whole},"frames":${listToJson(frames)}}`);
}

/** A short text that changes with that JSON. Each key of a table follows from its value. */
export function keyOfTemplates({ manifest, frames }: Templates): string {
  const { components, type_table, ...rest } = manifest;
  return (
    JSON.stringify(rest) +
    [...Object.values(components), ...Object.values(type_table), ...frames].map(digestOf).join("")
  );
}
