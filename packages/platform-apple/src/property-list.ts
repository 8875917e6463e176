import { ProjectError } from "@paxc/diagnostics";
import { decodeSource } from "@paxc/system";
import { parseXml } from "@rgrove/parse-xml";
import { build, parse, parseBinary, type PlistValue } from "plist";

export type Dictionary = Record<string, PlistValue>;

export function isDictionary(value: unknown): value is Dictionary {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** XML or binary. Unless it parses and holds a dictionary, this gives the reason. */
export function readDictionary(bytes: Buffer): Dictionary | string {
  try {
    const value = bytes.toString("latin1", 0, 6) === "bplist" ? parseBinary(bytes) : parseText(bytes);
    return isDictionary(value) ? value : "it holds no dictionary";
  } catch (error) {
    const [fault] = error instanceof ProjectError ? error.diagnostics : [];
    return fault ? `${fault.message} (line ${fault.line})` : (error as Error).message.split("\n")[0]!;
  }
}

function parseText(bytes: Buffer): PlistValue {
  const text = decodeSource("", bytes);
  // plist's own XML parser prints its complaints, and passes over some faults.
  parseXml(text);
  return parse(text);
}

export function writeDictionary(dictionary: Dictionary): string {
  return `${build(dictionary)}\n`;
}

/** Why a property list cannot hold a value from TOML, if it cannot. */
export function faultIn(value: unknown): string | undefined {
  // eslint-disable-next-line no-control-regex
  const isControl = typeof value === "string" && /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/.test(value);
  if (isControl) return "a control character";
  if (typeof value === "number" && !Number.isFinite(value)) return "a number that is not finite";
  if (typeof value !== "object" || value === null) return undefined;
  return Object.entries(value).flat().map(faultIn).find(Boolean);
}
