import { resolve } from "node:path/posix";
import type { CargoFiles } from "./files.ts";
import { asString, isTable, mapValues, omit, stringsIn, tableAt, type Table } from "./table.ts";

/** One entry of a dependency table, in its long form. */
export interface Dependency {
  /** The name that the depending package uses. */
  readonly key: string;
  readonly packageName: string;
  readonly spec: Table;
}

const BUILT = ["dependencies", "build-dependencies", "build_dependencies"];
const UNBUILT = ["dev-dependencies", "dev_dependencies"];

export function dependencyOf(key: string, value: unknown): Dependency {
  const spec = isTable(value) ? value : { version: value };
  return { key, packageName: asString(spec["package"]) ?? key, spec };
}

/** `spec` with its path, if it has one, made real. */
export function anchored(files: CargoFiles, spec: Table, directory: string): Table {
  const path = asString(spec["path"]);
  return path === undefined ? spec : { ...spec, path: files.followLinks(resolve(directory, path)) };
}

/** The normal and build dependencies, for every platform. */
export function dependenciesOf(manifest: Table): Dependency[] {
  return entriesOf(manifest, BUILT);
}

export function devDependenciesOf(manifest: Table): Dependency[] {
  return entriesOf(manifest, UNBUILT);
}

function entriesOf(manifest: Table, kinds: readonly string[]): Dependency[] {
  return [manifest, ...Object.values(tableAt(manifest, "target"))].flatMap((platform) =>
    kinds.flatMap((kind) =>
      Object.entries(tableAt(platform, kind)).map(([key, value]) => dependencyOf(key, value)),
    ),
  );
}

/** The manifest with each normal and build dependency changed, and with no dev-dependencies. */
export function mapDependencies(manifest: Table, change: (dependency: Dependency) => Table): Table {
  const mapPlatform = (platform: Table): Table =>
    mapValues(omit(platform, ...UNBUILT), (entries, kind) =>
      BUILT.includes(kind) && isTable(entries)
        ? mapValues(entries, (value, key) => change(dependencyOf(key, value)))
        : entries,
    );
  const target = mapValues(tableAt(manifest, "target"), (platform) => mapPlatform(tableAt(platform)));
  return { ...mapPlatform(manifest), target };
}

/** The manifest with its dev-dependencies among the normal ones, which is how its tests see them. */
export function withDevDependencies(manifest: Table): Table {
  const promote = (platform: Table): Table => {
    const dependencies = { ...tableAt(platform, "dependencies") };
    for (const [key, value] of UNBUILT.flatMap((kind) => Object.entries(tableAt(platform, kind)))) {
      const [dev, normal] = [value, dependencies[key] ?? value].map((it) => dependencyOf(key, it).spec) as [
        Table,
        Table,
      ];
      const features = [...new Set([...stringsIn(normal["features"]), ...stringsIn(dev["features"])])];
      dependencies[key] = { ...normal, features };
    }
    return { ...omit(platform, ...UNBUILT), dependencies };
  };
  return {
    ...promote(manifest),
    target: mapValues(tableAt(manifest, "target"), (platform) => promote(tableAt(platform))),
  };
}
