import { existsSync } from "node:fs";
import { join } from "node:path";
import { dependenciesOf, dependencyOf, type Dependency } from "./dependencies.ts";
import { anchored, readLocalPackage, type LocalPackage } from "./local-package.ts";
import type { DiskSources } from "./project.ts";
import { asString, faultAt, mapValues, tableAt, type Table, type TomlFile } from "./toml.ts";

/** The part of a build that lies on the user's disk. */
export interface LocalProject {
  readonly host: LocalPackage;
  readonly ui: LocalPackage;
  /** `ui` and all that it reaches by path or by `[patch]`, by folder. */
  readonly packages: ReadonlyMap<string, LocalPackage>;
  /** The workspace's `[patch]`: registry, then name, then a spec with a real path. */
  readonly patches: Readonly<Record<string, Record<string, Table>>>;
}

export function readLocalProject(sources: DiskSources, host: LocalPackage, ui: LocalPackage): LocalProject {
  if (ui.entry === undefined) {
    const hint =
      "put the components in src/lib.rs, or name their package in `[package.metadata.pax.cartridge]`";
    throw faultAt("invalid-cargo-manifest", ui.file, "package", `\`${ui.name}\` has no library`, hint);
  }
  return reachablePackages(sources, host, ui);
}

export function reachablePackages(sources: DiskSources, host: LocalPackage, ui: LocalPackage): LocalProject {
  const { workspace } = host;
  const packages = new Map([[ui.directory, ui]]);

  function follow({ key, packageName, spec }: Dependency, from: TomlFile): void {
    const directory = asString(spec["path"]);
    // A checkout of Pax has the real macro crate beside the engine. Ours takes its place.
    if (directory === undefined || packages.has(directory) || packageName === "pax-macro") return;
    if (!existsSync(join(directory, "Cargo.toml"))) {
      const message = `\`${key}\` should be in ${sources.virtualPath(directory)}, but there is no Cargo.toml there`;
      const hint = packageName.startsWith("pax-") ? "remove `path` to use the published crate" : undefined;
      throw faultAt("invalid-cargo-manifest", from, key, message, hint);
    }
    packages.set(directory, readLocalPackage(sources, directory));
  }

  const patches = mapValues(tableAt(workspace.file.table, "patch"), (entries) =>
    mapValues(tableAt(entries), (value, key) => {
      const spec = anchored(dependencyOf(key, value).spec, workspace.directory);
      follow(dependencyOf(key, spec), workspace.file);
      return spec;
    }),
  );
  // A Map's iterator also visits the entries that are added along the way.
  for (const { manifest, file } of packages.values()) {
    for (const dependency of dependenciesOf(manifest)) follow(dependency, file);
  }
  return { host, ui, packages, patches };
}
