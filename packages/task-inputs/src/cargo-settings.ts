import { ConfigValues, packagesUnder, patchEntries, readConfigFiles } from "@paxc/cargo-model";
import type { CrateDependency, Crates } from "./crates.ts";

/** What the repository's own files of cargo's configuration say. The machine's key stands for all others. */
export interface CargoSettings {
  /** The files that were tried, present or not, included ones too. */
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
  return {
    files: paths.map((path) => files.virtualPath(path)),
    brokenFile: layers.find(({ file }) => file.syntaxError)?.file.path,
    patches: [...patchEntries(values.patches(files)), ...overrides].map((patch) => crates.describe(patch)),
    lockfile: lockfile && files.virtualPath(lockfile),
  };
}
