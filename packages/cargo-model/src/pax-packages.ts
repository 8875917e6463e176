import { ENGINE_PACKAGE, KIT_PACKAGE } from "@paxc/pax";
import { dependenciesOf } from "./dependencies.ts";
import { membersOf } from "./members.ts";
import type { LocalPackage, Packages } from "./packages.ts";
import { stringAt } from "./table.ts";

export const SELECTION = ["package", "metadata", "pax", "cartridge"] as const;

const PAX_CRATES = [KIT_PACKAGE, ENGINE_PACKAGE];

function dependsOnPax({ file, manifest }: LocalPackage): boolean {
  return file.syntaxError
    ? PAX_CRATES.some((name) => file.text.includes(name))
    : dependenciesOf(manifest).some(({ packageName }) => PAX_CRATES.includes(packageName));
}

/** The name under `metadata.pax.cartridge`. The host need not depend on that package. */
export function uiPackageNameOf({ manifest }: LocalPackage): string | undefined {
  return stringAt(manifest, ...SELECTION, "package");
}

export function isPaxPackage(local: LocalPackage): boolean {
  return dependsOnPax(local) || uiPackageNameOf(local) !== undefined;
}

/** Whether the package in this folder is a Pax package, or has Pax through another on a path. */
export function reachesPax(packages: Packages, directory: string): boolean {
  const folders = new Set([directory]);
  for (const folder of folders) {
    const local = packages.at(folder);
    if (local && isPaxPackage(local)) return true;
    for (const { spec } of dependenciesOf(local?.manifest ?? {}))
      folders.add(stringAt(spec, "path") ?? folder);
  }
  return false;
}

/** Undefined if the host selects none, or one that is not a member of its workspace. */
export function uiPackageOf(packages: Packages, host: LocalPackage): LocalPackage | undefined {
  const name = uiPackageNameOf(host);
  if (name === undefined) return undefined;
  return membersOf(packages, host.workspace).find((member) => member.name === name);
}
