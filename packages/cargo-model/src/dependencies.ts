import { resolve } from "@paxc/paths";
import { asString, isTable, mapValues, omit, tableAt, type Table } from "./table.ts";

/** One entry of a dependency table, in its long form. */
export interface Dependency {
  /** The name that the depending package uses. */
  readonly key: string;
  readonly packageName: string;
  readonly spec: Table;
}

const DEV_KINDS = ["dev-dependencies", "dev_dependencies"];
const KINDS = ["dependencies", "build-dependencies", "build_dependencies", ...DEV_KINDS];

export function dependencyOf(key: string, value: unknown): Dependency {
  const spec = isTable(value) ? value : { version: value };
  return { key, packageName: asString(spec["package"]) ?? key, spec };
}

/** `spec` with its path, if it has one, made absolute. As in cargo, `..` goes by names, and follows no link. */
export function anchored(spec: Table, directory: string): Table {
  const path = asString(spec["path"]);
  return path === undefined ? spec : { ...spec, path: resolve(directory, path) };
}

/** Of every kind that the manifest has, for every platform. */
export function dependenciesOf(manifest: Table): Dependency[] {
  return entriesOf(manifest, KINDS);
}

export function devDependenciesOf(manifest: Table): Dependency[] {
  return entriesOf(manifest, DEV_KINDS);
}

function entriesOf(manifest: Table, kinds: readonly string[]): Dependency[] {
  return [manifest, ...Object.values(tableAt(manifest, "target"))].flatMap((platform) =>
    kinds.flatMap((kind) =>
      Object.entries(tableAt(platform, kind)).map(([key, value]) => dependencyOf(key, value)),
    ),
  );
}

export function mapDependencies(manifest: Table, change: (dependency: Dependency) => Table): Table {
  return mapPlatforms(manifest, (platform) =>
    mapValues(platform, (entries, kind) =>
      KINDS.includes(kind) && isTable(entries)
        ? mapValues(entries, (value, key) => change(dependencyOf(key, value)))
        : entries,
    ),
  );
}

export function withoutDevDependencies(manifest: Table): Table {
  return mapPlatforms(manifest, (platform) => omit(platform, ...DEV_KINDS));
}

/** Changes the manifest's top level, which holds for all platforms, and each table under `[target]`. */
function mapPlatforms(manifest: Table, change: (platform: Table) => Table): Table {
  const target = mapValues(tableAt(manifest, "target"), (platform) => change(tableAt(platform)));
  return { ...change(manifest), target };
}
