import type { ProjectError } from "@paxc/diagnostics";
import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { readLocalPackage, type LocalPackage } from "./local-package.ts";
import type { DiskSources } from "./project.ts";
import { asString, faultAt, isTable, tableAt } from "./toml.ts";

export interface WorkspaceMember {
  readonly name: string;
  readonly manifest_path: string;
}

/** The package that holds the app's components: `host`, unless its `metadata.pax.cartridge` names a sibling. */
export async function selectUiPackage(
  sources: DiskSources,
  host: LocalPackage,
  listMembers: () => Promise<readonly WorkspaceMember[]>,
): Promise<LocalPackage> {
  const selection = tableAt(host.manifest, "package", "metadata", "pax")["cartridge"];
  if (selection === undefined) return host;
  const fault = (word: string, message: string, hint?: string): ProjectError =>
    faultAt("invalid-ui-package", host.file, word, message, hint);

  const example = 'write `cartridge = { package = "my-ui" }`';
  if (!isTable(selection)) throw fault("cartridge", "`cartridge` must be a table", example);
  const stray = Object.keys(selection).find((key) => key !== "package" && key !== "lib");
  if (stray) throw fault(stray, `\`cartridge\` has no key \`${stray}\``, "its keys are `package` and `lib`");
  const name = asString(selection["package"]);
  if (name === undefined) throw fault("cartridge", "`cartridge` needs the name of a `package`", example);

  const members = await listMembers();
  const member = members.find((candidate) => candidate.name === name);
  if (!member) {
    const hint = `the members are ${members.map((candidate) => `\`${candidate.name}\``).join(", ")}`;
    throw fault(name, `\`${name}\` is not a member of this workspace`, hint);
  }
  const ui = readLocalPackage(sources, realpathSync(dirname(member.manifest_path)));
  const library = (asString(tableAt(ui.manifest, "lib")["name"]) ?? ui.name).replaceAll("-", "_");
  if (selection["lib"] !== undefined && selection["lib"] !== library) {
    throw fault("lib", `the library of \`${name}\` is named \`${library}\``);
  }
  return ui;
}
