import { join } from "@paxc/paths";
import { anchored, dependencyOf, type Dependency } from "./dependencies.ts";
import { subfoldersOf } from "./files.ts";
import type { LocalPackage, Packages, WorkspaceRoot } from "./packages.ts";
import { mapValues, tableAt, type Table } from "./table.ts";

/** Registry, then name, then a spec with an absolute path. */
export type Patches = Readonly<Record<string, Record<string, Table>>>;

/** The `[patch]` of a manifest or a configuration file, whose paths count from `directory`. */
export function patchesIn(table: Table, directory: string): Patches {
  return mapValues(tableAt(table, "patch"), (entries) =>
    mapValues(tableAt(entries), (value, key) => anchored(dependencyOf(key, value).spec, directory)),
  );
}

export function patchEntries(patches: Patches): Dependency[] {
  return Object.values(patches).flatMap((entries) =>
    Object.entries(entries).map(([key, spec]) => dependencyOf(key, spec)),
  );
}

/** `[replace]`, the older form of `[patch]`. A key is a package ID, such as `log:0.4.8` or `URL#log@0.4.8`. */
export function replacementsIn({ file, directory }: WorkspaceRoot): Dependency[] {
  return Object.entries(tableAt(file.table, "replace")).map(([key, value]) => ({
    key,
    packageName: /([\w-]+)[:@#]\d[^#:@/]*$/.exec(key)?.[1] ?? key,
    spec: anchored(tableAt(value), directory),
  }));
}

/** The packages that a `paths` override offers: cargo searches the whole folder, and skips those it cannot read. */
export function packagesUnder(packages: Packages, top: string): LocalPackage[] {
  const { files } = packages;
  const folders = new Set([top]);
  for (const folder of folders) {
    const isPackage = packages.manifestAt(folder) !== undefined;
    for (const name of subfoldersOf(files, folder)) {
      const isSkipped =
        name.startsWith(".") || (isPackage && name === "target") || files.exists(join(folder, name, ".git"));
      if (!isSkipped) folders.add(files.followLinks(join(folder, name)));
    }
  }
  return [...folders]
    .flatMap((folder) => packages.at(folder) ?? [])
    .filter(({ faults }) => faults.length === 0);
}
