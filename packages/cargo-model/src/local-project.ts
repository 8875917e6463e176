import { MACRO_PACKAGE } from "@paxc/pax";
import type { CargoConfig } from "./cargo-config.ts";
import { dependenciesOf, type Dependency } from "./dependencies.ts";
import { faultAt } from "./faults.ts";
import type { CargoFiles } from "./files.ts";
import { requirePackage } from "./local-package.ts";
import { Packages, type LocalPackage } from "./packages.ts";
import { packagesUnder, patchEntries, patchesIn, replacementsIn, type Patches } from "./patches.ts";
import { asString, type Table } from "./table.ts";
import type { TomlFile } from "./toml.ts";
import type { VersionOptions } from "./versions.ts";

/** The part of a build that lies on the user's disk. */
export interface LocalProject {
  readonly host: LocalPackage;
  readonly ui: LocalPackage;
  /** `ui`, the packages that stand in for downloaded ones, and all that these reach by path, by each path that names one. */
  readonly packages: ReadonlyMap<string, LocalPackage>;
  /** The workspace's `[patch]`. */
  readonly patches: Patches;
  /** The `[patch]` of cargo's configuration, which wins over the workspace's. */
  readonly configPatches: Patches;
  /** The workspace's `[replace]`: a package ID, then a spec with an absolute path. */
  readonly replacements: Readonly<Record<string, Table>>;
  /** The folders of the packages that the configuration's `paths` offers. */
  readonly overrides: readonly string[];
}

export interface ProjectOptions extends VersionOptions {
  readonly config?: Pick<CargoConfig, "patches" | "paths">;
}

export function readLocalProject(
  files: CargoFiles,
  host: LocalPackage,
  ui: LocalPackage,
  options: ProjectOptions = {},
): LocalProject {
  if (ui.entry === undefined) {
    const hint =
      "put the components in src/lib.rs, or name their package in `[package.metadata.pax.cartridge]`";
    throw faultAt("invalid-cargo-manifest", ui.file, "package", `\`${ui.name}\` has no library`, hint);
  }
  return reachablePackages(files, host, ui, options);
}

export function reachablePackages(
  files: CargoFiles,
  host: LocalPackage,
  ui: LocalPackage,
  options: ProjectOptions = {},
): LocalProject {
  const { workspace } = host;
  const reader = new Packages(files, options);
  const packages = new Map([[ui.namedDirectory, ui]]);

  function follow({ key, packageName, spec }: Dependency, from: TomlFile | undefined): void {
    const directory = asString(spec["path"]);
    // A checkout of Pax has the real macro crate beside the engine. Ours takes its place.
    if (directory === undefined || packages.has(directory) || packageName === MACRO_PACKAGE) return;
    if (from && !reader.manifestAt(directory)) {
      const message = `\`${key}\` should be in ${files.virtualPath(directory)}, but there is no Cargo.toml there`;
      const hint = packageName.startsWith("pax-") ? "remove `path` to use the published crate" : undefined;
      throw faultAt("invalid-cargo-manifest", from, key, message, hint);
    }
    const found = requirePackage(reader, directory);
    packages.set(directory, [...packages.values()].find((it) => it.directory === found.directory) ?? found);
  }

  const patches = patchesIn(workspace.file.table, workspace.directory);
  const replacements = replacementsIn(workspace);
  for (const entry of [...patchEntries(patches), ...replacements]) follow(entry, workspace.file);
  // The configuration's reader has reported a missing folder, as only it knows which file names it.
  const { patches: configPatches = {}, paths = [] } = options.config ?? {};
  for (const entry of patchEntries(configPatches)) follow(entry, undefined);
  const overrides = paths
    .flatMap((folder) => packagesUnder(reader, folder))
    .filter(({ name }) => name !== MACRO_PACKAGE);
  for (const local of overrides) if (!packages.has(local.directory)) packages.set(local.directory, local);
  // A Map's iterator also visits the entries that are added along the way.
  for (const { manifest, file } of packages.values()) {
    for (const dependency of dependenciesOf(manifest)) follow(dependency, file);
  }
  return {
    host,
    ui,
    packages,
    patches,
    configPatches,
    replacements: Object.fromEntries(replacements.map(({ key, spec }) => [key, spec])),
    overrides: overrides.map(({ directory }) => directory),
  };
}
