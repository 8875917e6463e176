import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lockProject } from "../../conformance/corpus/lock.ts";
import { listFiles, writeFiles } from "../support/files.ts";

export interface Case {
  name: string;
  why: string;
  /** Written over the base project. */
  files: Record<string, string>;
}

export interface FaultyCase extends Case {
  expect: { file: string; line: number; column: number; mentions: string[] };
  upstream: "accepts" | "rejects" | "panics";
}

const here = fileURLToPath(new URL(".", import.meta.url));
const read = (...path: string[]): string => readFileSync(join(here, ...path), "utf8");

export const validCases = JSON.parse(read("valid.json")) as Case[];
export const faultyCases = JSON.parse(read("faulty.json")) as FaultyCase[];

/** The base project with a case's files over it, by relative path. */
export function filesOf({ files }: Pick<Case, "files">): Record<string, string> {
  const base = listFiles(join(here, "base")).map((path) => [path, read("base", path)]);
  return { ...Object.fromEntries(base), ...files };
}

/** Writes a case to `folder/<name>`, ready to build. Returns its directory. */
export function unpackCase(languageCase: Pick<Case, "name" | "files">, folder: string): string {
  const directory = join(folder, languageCase.name);
  writeFiles(directory, filesOf(languageCase));
  lockProject(directory);
  return directory;
}
