import { tableAt, type Table } from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import { MACRO_PACKAGE } from "@paxc/pax";
import { isFolder, keyOf, listFilesUnder, readText } from "@paxc/system";
import { dirname, join } from "@paxc/system/path";
import { fileURLToPath } from "node:url";
import type { GeneratedPackage } from "./build-plan.ts";
import { GENERATED_FILES } from "./wrapper/plan.ts";

/** Ours takes the name of the one that it replaces. */
export const MACRO_CRATE = MACRO_PACKAGE;
export const RUNTIME_CRATE = "paxc-runtime";
/** The folder, in a generated workspace, of the packages that are ours. */
export const GENERATED = "paxc";

/** dist/crates in the published package, and crates when run from source. */
export function shippedCrates(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  return [join(here, "crates")].find(isFolder) ?? join(here, "../../../crates");
}

/** The files under src/ of one of our crates, by path. */
export function supportSources(macros: string, name: string): Record<string, string> {
  const directory = join(macros, name);
  if (!isFolder(join(directory, "src"))) {
    throw new ToolError(`paxc's installation is damaged: ${directory} is missing`, "npm ci");
  }
  const paths = listFilesUnder(join(directory, "src"))
    .map((path) => `src/${path}`)
    .sort();
  return Object.fromEntries(paths.map((path) => [path, readText(join(directory, path))]));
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

/** Its key in a graph of units. */
export function keyOfGenerated({ slot, manifest }: GeneratedPackage): string {
  const { name, version } = tableAt(manifest, "package");
  return `${name} ${version} ${slot}`;
}

/** Cargo names its files from the workspace's root. */
export function generatedRemap({ slot, manifest }: GeneratedPackage): string[] {
  return [`${slot}=${GENERATED_FILES}/${tableAt(manifest, "package")["name"]}`];
}
