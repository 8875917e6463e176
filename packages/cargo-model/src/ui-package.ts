import type { ProjectError } from "@paxc/diagnostics";
import { faultAt } from "./faults.ts";
import type { CargoFiles } from "./files.ts";
import { readLocalPackage } from "./local-package.ts";
import { membersOf } from "./members.ts";
import { Packages, type LocalPackage } from "./packages.ts";
import { SELECTION, uiPackageOf } from "./pax-packages.ts";
import { isTable, stringAt, valueAt } from "./table.ts";
import type { VersionOptions } from "./versions.ts";

export interface UiPackageOptions extends VersionOptions {
  /** For the search among the members, whose manifests the result does not otherwise depend on. */
  readonly searchFiles?: CargoFiles;
}

/** The package that holds the app's components: `host`, unless its `metadata.pax.cartridge` names a sibling. */
export function selectUiPackage(
  files: CargoFiles,
  host: LocalPackage,
  { searchFiles = files, cargoVersion }: UiPackageOptions = {},
): LocalPackage {
  const selection = valueAt(host.manifest, ...SELECTION);
  if (selection === undefined) return host;
  const fault = (keys: string[], message: string, hint?: string): ProjectError =>
    faultAt("invalid-ui-package", host.file, [...SELECTION, ...keys], message, hint);

  const example = 'write `cartridge = { package = "my-ui" }`';
  if (!isTable(selection)) throw fault([], "`cartridge` must be a table", example);
  const stray = Object.keys(selection).find((key) => key !== "package" && key !== "lib");
  if (stray)
    throw fault([stray], `\`cartridge\` has no key \`${stray}\``, "its keys are `package` and `lib`");
  const name = stringAt(selection, "package");
  if (name === undefined) throw fault([], "`cartridge` needs the name of a `package`", example);

  const packages = new Packages(searchFiles);
  const member = uiPackageOf(packages, host);
  if (!member) {
    const names = membersOf(packages, host.workspace).map((candidate) => `\`${candidate.name}\``);
    const message = `\`${name}\` is not a member of this workspace`;
    throw fault(["package"], message, `the members are ${names.join(", ")}`);
  }
  const ui = readLocalPackage(files, member.namedDirectory, { cargoVersion });
  const library = (stringAt(ui.manifest, "lib", "name") ?? ui.name).replaceAll("-", "_");
  if (selection["lib"] !== undefined && selection["lib"] !== library) {
    throw fault(["lib"], `the library of \`${name}\` is named \`${library}\``);
  }
  return ui;
}
