import { ConfigValues, packagesUnder, patchEntries, readConfigFiles } from "@paxc/cargo-model";
import { isAbsolute } from "@paxc/system/path";
import type { CrateDependency, Crates } from "./crates.ts";
import { isOutside } from "./tree.ts";

/** What the repository's own files of cargo's configuration say. The machine's key stands for all others. */
export interface CargoSettings {
  /** The files that were tried, present or not, included ones too, and the scripts that they put in rustc's place. */
  readonly files: readonly string[];
  readonly brokenFile: string | undefined;
  /** From `[patch]` and `paths`. */
  readonly patches: readonly CrateDependency[];
  readonly lockfile: string | undefined;
}

export function cargoSettingsAt(crates: Crates, folder: string): CargoSettings {
  const { files } = crates;
  const directory = files.absolutePath(folder);
  const { layers, paths } = readConfigFiles(files, directory, { top: files.root });
  const values = new ConfigValues(layers, {}, directory);
  const overrides = values
    .overrides(files)
    .flatMap((top) => packagesUnder(crates.packages, top))
    .map(({ name, directory: path }) => ({ key: name, packageName: name, spec: { path } }));
  const lockfile = values.path("resolver", "lockfile-path");
  const scripts = (["rustc", "rustc-wrapper", "rustc-workspace-wrapper"] as const)
    .flatMap((key) => values.tool(key) ?? [])
    .filter((program) => isAbsolute(program) && !isOutside(files.virtualPath(program)));
  return {
    files: [...paths, ...scripts].map((path) => files.virtualPath(path)),
    brokenFile: layers.find(({ file }) => file.syntaxError)?.file.path,
    patches: [...patchEntries(values.patches()), ...overrides].map((patch) => crates.describe(patch)),
    lockfile: lockfile && files.virtualPath(lockfile),
  };
}
