import { parse, TomlError } from "smol-toml";

export type Table = Readonly<Record<string, unknown>>;

/** Undefined if the text is not TOML. */
export function parseTable(text: string): Table | undefined {
  try {
    return parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

// These take any shape, since a manifest that cargo would refuse must not stop the project graph.

export function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((found, key) => (isTable(found) ? found[key] : undefined), value);
}

export function tableAt(value: unknown, ...keys: string[]): Table {
  const found = valueAt(value, ...keys);
  return isTable(found) ? found : {};
}

export function stringAt(value: unknown, ...keys: string[]): string | undefined {
  const found = valueAt(value, ...keys);
  return typeof found === "string" ? found : undefined;
}

export function stringsAt(value: unknown, ...keys: string[]): string[] {
  const found = valueAt(value, ...keys);
  return Array.isArray(found) ? found.filter((item) => typeof item === "string") : [];
}
