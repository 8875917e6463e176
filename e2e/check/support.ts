import { loadProject, type LoadedProject } from "@paxc/build";
import { compile, type Compilation, type Files } from "@paxc/compiler";
import type { Diagnostic } from "@paxc/diagnostics";
import { afterAll, beforeAll } from "@jest/globals";
import { unpackCase } from "../cases/index.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";

export interface BaseProject {
  /** Checks the base project, against the real pax-std, with `files` laid over it in memory. */
  compile(files: Files): Compilation;
  read(path: string): string;
}

/** Keeps what was parsed for as long as it lives, so that many compilations share one reading of pax-std. */
export function withMemory(project: LoadedProject): LoadedProject {
  const results = new Map<string, unknown>();
  const remember = <T>(kind: string, key: readonly string[], compute: () => T): T => {
    const id = [kind, ...key].join("\0");
    if (!results.has(id)) results.set(id, project.memo.remember(kind, key, compute));
    return results.get(id) as T;
  };
  return { ...project, memo: { remember } };
}

export function useBaseProject(): BaseProject {
  let project: LoadedProject;
  beforeAll(async () => {
    project = withMemory(await loadProject(unpackCase({ name: "base", files: {} }, scratchFolder())));
  });
  afterAll(removeScratch);
  return {
    compile: (files) => compile({ ...project, files, emit: "manifest" }),
    read: (path) => project.sources.read(path)!,
  };
}

export function summaryOf({ file, line, column, code, message }: Diagnostic): string {
  return `${file}:${line}:${column} ${code}: ${message}`;
}
