import type { Table } from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import { keyOf } from "@paxc/system";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { GeneratedPackage } from "./build-plan.ts";

export const MACRO_CRATE = "pax-macro";
export const RUNTIME_CRATE = "paxc-runtime";
/** The folder, in a generated workspace, of the packages that are ours. */
export const GENERATED = "paxc";

/** dist/crates in the published package, and crates when run from source. */
export function shippedMacros(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  return [join(here, "crates")].find((folder) => existsSync(folder)) ?? join(here, "../../../crates");
}

/** The files under src/ of one of our crates, by path. */
export function supportSources(macros: string, name: string): Record<string, string> {
  const directory = join(macros, name);
  if (!existsSync(join(directory, "src"))) {
    throw new ToolError(`paxc's installation is damaged: ${directory} is missing`, "npm ci");
  }
  const paths = readdirSync(join(directory, "src"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  return Object.fromEntries(paths.map((path) => [relative(directory, path), readFileSync(path, "utf8")]));
}

/**
 * Cargo tells path packages apart by their place in the workspace. Naming that place after the content lets
 * every app share one build of the package, and of all that depends on it, and keeps versions from colliding.
 */
export function generatedPackage(
  name: string,
  manifest: Table,
  files: Readonly<Record<string, string>>,
): GeneratedPackage {
  return { slot: `${GENERATED}/${name}-${keyOf(manifest, files)}`, manifest, files };
}

/** A dependency on the package in `slot`, from a package in any other. */
export function dependencyOnSlot(slot: string): Table {
  return { path: `../../${slot}` };
}
