import { diagnose, placeOf, ProjectError, startOf, type Code, type SourceFile } from "@paxc/diagnostics";
import { parse, TomlError } from "smol-toml";
import type { DiskSources } from "./project.ts";

export type Table = Record<string, unknown>;

export interface TomlFile extends SourceFile {
  readonly table: Table;
}

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The table under `keys`, or an empty one. */
export function tableAt(value: unknown, ...keys: readonly string[]): Table {
  const found = keys.reduce((parent, key) => (isTable(parent) ? parent[key] : undefined), value);
  return isTable(found) ? found : {};
}

export function stringsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === "string") : [];
}

export function asString(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function omit(table: Table, ...keys: readonly string[]): Table {
  return Object.fromEntries(Object.entries(table).filter(([key]) => !keys.includes(key)));
}

export function mapValues<T, U>(
  table: Readonly<Record<string, T>>,
  change: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value, key)]));
}

/** Tables are merged; any other value of `over` wins. */
export function mergeTables(under: Table, over: Table): Table {
  const merged = mapValues(over, (value, key) =>
    isTable(value) ? mergeTables(tableAt(under, key), value) : value,
  );
  return { ...under, ...merged };
}

/** Undefined if there is no such file. Either way, `sources` records that the resolution depends on it. */
export function readToml(sources: DiskSources, realPath: string): TomlFile | undefined {
  const path = sources.virtualPath(realPath);
  const text = sources.read(path);
  if (text === undefined) return undefined;
  try {
    return { path, text, table: parse(text, { integersAsBigInt: false }) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const { line, column } = error;
    const cause = error.message.split("\n")[0]!.replace(/^Invalid TOML document: /, "");
    const place = { file: path, line, column, endLine: line, endColumn: column + 1 };
    throw new ProjectError([diagnose("invalid-cargo-manifest", place, `this is not valid TOML: ${cause}`)]);
  }
}

/** An error at the first use of `word` as a key, or failing that as a value. The TOML parser keeps no places. */
export function faultAt(
  code: Code,
  file: SourceFile,
  word: string,
  message: string,
  hint?: string,
): ProjectError {
  const escaped = word.replace(/[^\w-]/g, "\\$&");
  const match =
    new RegExp(String.raw`(?<=^[^#\n]*)(?<![\w-])${escaped}(?="?\s*[=.\]])`, "m").exec(file.text) ??
    new RegExp(`(?<=["'])${escaped}(?=["'])`).exec(file.text);
  const place = match
    ? placeOf(file, { start: match.index, end: match.index + word.length })
    : startOf(file.path);
  return new ProjectError([diagnose(code, place, message, hint === undefined ? {} : { hint })]);
}
