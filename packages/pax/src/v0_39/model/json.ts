import type { PaxManifest } from "./component.ts";

// A quote inside a JSON string is escaped, so neither pattern can match a user's text.
const FLOAT = /(\{\s*"(?:F64|F32|Percent)": ?)"?(-?(?:Infinity|\d[\d.e+-]*))"?/g;
const LARGE_INTEGER = /(\{\s*"(?:I64|U64|ISize|USize|Frame)": ?)"(-?\d+)"/g;

/** The JSON text that the engine reads: integers exact, floats with a fraction. */
export function manifestToJson(manifest: PaxManifest, indent?: number): string {
  return toEngineJson(manifest, indent);
}

/** As `manifestToJson`, for any part of a manifest. */
export function toEngineJson(part: object, indent?: number): string {
  return JSON.stringify(part, null, indent)
    .replace(FLOAT, (_, key: string, digits: string) => key + floatText(digits))
    .replace(LARGE_INTEGER, "$1$2");
}

function floatText(digits: string): string {
  if (digits.endsWith("Infinity")) return "null";
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}
