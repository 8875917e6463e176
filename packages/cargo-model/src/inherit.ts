import {
  anchored,
  dependenciesOf,
  dependencyOf,
  devDependenciesOf,
  mapDependencies,
  type Dependency,
} from "./dependencies.ts";
import type { Fault } from "./faults.ts";
import type { CargoFiles } from "./files.ts";
import type { WorkspaceRoot } from "./packages.ts";
import { mapValues, omit, stringsIn, tableAt, valueAt, type Table } from "./table.ts";
import { supports, type VersionOptions } from "./versions.ts";

export interface Inheritance {
  /** With all that it inherits filled in, real dependency paths, and nothing about dev-dependencies. */
  readonly manifest: Table;
  /** Filled in likewise. */
  readonly devDependencies: readonly Dependency[];
  /** What `manifest` takes from the workspace's manifest, as it is written there, by dotted key. */
  readonly inherited: Table;
  readonly faults: readonly Fault[];
}

const DEFAULTS = ["default-features", "default_features"];

const inherits = (value: unknown): boolean => valueAt(value, "workspace") === true;

export function inherit(
  files: CargoFiles,
  { directory, file }: WorkspaceRoot,
  workspace: WorkspaceRoot,
  options: VersionOptions,
): Inheritance {
  const inherited: Table = {};
  const faults: Fault[] = [];
  const offered = (...keys: string[]): unknown => valueAt(workspace.file.table, "workspace", ...keys);
  function take(...keys: string[]): unknown {
    const [value, key, dotted] = [offered(...keys), keys.at(-1)!, keys.join(".")];
    const message = `\`${key}\` is inherited, but ${workspace.file.path} has no \`workspace.${dotted}\``;
    if (value === undefined) faults.push({ file, at: key, message });
    return (inherited[dotted] = value);
  }

  const about = mapValues(tableAt(file.table, "package"), (value, key) =>
    key !== "metadata" && inherits(value) ? take("package", key) : value,
  );
  const mayTurnDefaultsOff = supports(options, "inheritedDefaultsOff") && Number(about["edition"]) >= 2024;

  function filledIn({ key, spec }: Dependency, lookUp: typeof take): Table {
    if (!inherits(spec)) return anchored(files, spec, directory);
    const base = anchored(files, dependencyOf(key, lookUp("dependencies", key)).spec, workspace.directory);
    const features = [...stringsIn(base["features"]), ...stringsIn(spec["features"])];
    const own = omit(spec, "workspace", ...DEFAULTS);
    const defaults = spec["default-features"] ?? spec["default_features"];
    // A member can always turn default features back on.
    return defaults === true || (defaults === false && mayTurnDefaultsOff)
      ? { ...omit(base, ...DEFAULTS), ...own, features, "default-features": defaults }
      : { ...base, ...own, features };
  }

  const mapped = mapDependencies(file.table, (dependency) => filledIn(dependency, take));
  const devDependencies = devDependenciesOf(file.table).map((it) =>
    dependencyOf(it.key, filledIn(it, offered)),
  );
  const unbuilt = devDependencies.filter(({ key }) => !dependenciesOf(mapped).some((it) => it.key === key));
  const namesUnbuilt = (value: string): boolean => unbuilt.some(({ key }) => value.startsWith(`${key}/`));
  const manifest = {
    ...mapped,
    package: about,
    lints: inherits(mapped["lints"]) ? take("lints") : mapped["lints"],
    features: mapValues(tableAt(mapped, "features"), (values) =>
      stringsIn(values).filter((value) => !namesUnbuilt(value)),
    ),
  };
  return { manifest, devDependencies, inherited, faults };
}
