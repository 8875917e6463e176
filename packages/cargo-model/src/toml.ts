import type { SourceFile } from "@paxc/diagnostics";
import { parse, TomlError } from "smol-toml";
import type { Fault } from "./faults.ts";
import type { CargoFiles } from "./files.ts";
import type { Table } from "./table.ts";

export interface TomlSyntaxError {
  readonly line: number;
  readonly column: number;
  readonly cause: string;
}

export interface ParsedToml {
  /** Empty if the text is not TOML. */
  readonly table: Table;
  readonly syntaxError?: TomlSyntaxError;
}

export interface TomlFile extends SourceFile, ParsedToml {}

export function parseToml(text: string): ParsedToml {
  try {
    return { table: parse(text.replace(/^\uFEFF/, ""), { integersAsBigInt: false }) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split("\n")[0]!.replace(/^Invalid TOML document: /, "");
    return { table: {}, syntaxError: { line: error.line, column: error.column, cause } };
  }
}

/** Undefined if there is no such file. */
export function readToml(files: CargoFiles, absolute: string): TomlFile | undefined {
  const path = files.virtualPath(absolute);
  const text = files.read(path);
  return text === undefined ? undefined : { path, text, ...parseToml(text) };
}

export function syntaxFaults(file: TomlFile): Fault[] {
  return file.syntaxError ? [{ file, message: `this is not valid TOML: ${file.syntaxError.cause}` }] : [];
}
