import { readIfPresent } from "@paxc/system";
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Artifact } from "./cargo-messages.ts";
import { WATCH_LIST } from "./rustc-wrapper.ts";

/** What one run of rustc or of a build script depends on. Paths are as it spelled them. */
export interface UnitInputs {
  readonly paths: readonly string[];
  readonly env: readonly string[];
}

/** rustc's dep-info is a makefile, in which each file read also has an empty rule of its own. */
export function parseDepInfo(text: string): UnitInputs {
  return {
    paths: [...text.matchAll(/^(?!# )(.*):$/gm)].map(([, path]) => path!.replaceAll("\\ ", " ")),
    env: [...text.matchAll(/^# env-dep:([^=\n]*)/gm)].map(([, name]) => name!),
  };
}

export function readDepInfo(path: string): UnitInputs {
  return parseDepInfo(readIfPresent(path)?.toString() ?? "");
}

/** The inputs of a dependency or of a build script's own code. The dep-info lies beside the output. */
export function artifactInputs({ filenames: [output], target }: Artifact): UnitInputs {
  const folder = dirname(output!);
  const name = target.kind.includes("custom-build")
    ? readdirSync(folder).find((file) => file.endsWith(".d"))
    : basename(output!).replace(/^lib(.*)\.\w+$/, "$1.d");
  return readDepInfo(join(folder, name ?? ""));
}

export function buildScriptInputs(outDir: string): UnitInputs {
  const directives = readIfPresent(outDir + WATCH_LIST)?.toString() ?? "";
  const values = (pattern: RegExp): string[] => [...directives.matchAll(pattern)].map(([, value]) => value!);
  return {
    paths: values(/^cargo:rerun-if-changed=(.*)/gm),
    env: values(/^cargo:rerun-if-env-changed=(.*)/gm),
  };
}
