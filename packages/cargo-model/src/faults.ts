import { diagnose, ProjectError, type Code, type SourceFile } from "@paxc/diagnostics";
import { KeyPlaces, type KeyPath } from "./key-places.ts";
import type { TomlFile } from "./toml.ts";

/** Something that cargo would refuse. The readers only note it: a build throws it, and the project graph goes on. */
export interface Fault {
  readonly file: TomlFile;
  /** Undefined for the file's syntax error. */
  readonly at?: string | KeyPath;
  readonly message: string;
  readonly hint?: string | undefined;
}

/** An error at a key, or at the first use of a word as a key or value. */
export function faultAt(
  code: Code,
  file: SourceFile,
  at: string | KeyPath,
  message: string,
  hint?: string,
): ProjectError {
  const places = new KeyPlaces(file);
  const place = typeof at === "string" ? places.word(at) : places.key(at);
  return new ProjectError([diagnose(code, place, message, hint === undefined ? {} : { hint })]);
}

export function throwFirst([fault]: readonly Fault[]): void {
  if (!fault) return;
  const { file, at, message, hint } = fault;
  if (at !== undefined) throw faultAt("invalid-cargo-manifest", file, at, message, hint);
  const { line, column } = file.syntaxError!;
  const place = { file: file.path, line, column, endLine: line, endColumn: column + 1 };
  throw new ProjectError([diagnose("invalid-cargo-manifest", place, message)]);
}
