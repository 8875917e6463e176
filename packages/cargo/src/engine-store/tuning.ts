// Whether our changes to Pax's crates apply to a project, and what they add to its engine's name.
import { CHANGED_CRATES, ENGINE_CHANGES } from "@paxc/pax/build";
import { digestOf, keyOf, listFilesUnder, readBytes } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { UnitGraph } from "../resolve/unit-graph.ts";
import { shippedCrates } from "../support-crates.ts";

/** The Rust that the changes add, in a folder for each crate. */
export function changesFolder(): string {
  return join(shippedCrates(), "engine-changes");
}

export function digestOfFolder(folder: string): string {
  const paths = listFilesUnder(folder).sort();
  return keyOf(paths.map((path) => [path, digestOf(readBytes(join(folder, path)))]));
}

export function keyOfChanges(): string {
  return keyOf(ENGINE_CHANGES, digestOfFolder(changesFolder()));
}

/** The crates that the changes were not written for. They rely on each other, so any one leaves all as they come. */
export function unknownCrates({ units, packages }: UnitGraph): string[] {
  const unknown = units.filter(({ name, key, side }) => {
    if (side !== "target" || !Object.hasOwn(CHANGED_CRATES, name)) return false;
    const [{ checksum, sources }, found] = [CHANGED_CRATES[name]!, packages[key]];
    if (found?.checksum !== checksum) return true;
    return found.content !== undefined && digestOfFolder(join(found.directory, "src")) !== sources;
  });
  return unknown.map(({ name, version }) => `${name} ${version}`);
}
