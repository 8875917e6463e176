import { join, relative, resolve } from "@paxc/paths";
import {
  anchored,
  dependenciesOf,
  dependencyOf,
  devDependenciesOf,
  mapDependencies,
  withoutDevDependencies,
  type Dependency,
} from "./dependencies.ts";
import type { Fault } from "./faults.ts";
import { README_FILES, type CargoFiles } from "./files.ts";
import type { WorkspaceRoot } from "./packages.ts";
import { mapValues, omit, stringsIn, tableAt, valueAt, type Table } from "./table.ts";
import { supports, type VersionOptions } from "./versions.ts";

export interface Inheritance {
  /** With all that it inherits filled in, and absolute dependency paths. Only a tested one has dev-dependencies. */
  readonly manifest: Table;
  /** Filled in likewise. */
  readonly devDependencies: readonly Dependency[];
  /** What `manifest` takes from the workspace's manifest, as it is written there, by dotted key. */
  readonly inherited: Table;
  readonly faults: readonly Fault[];
}

const DEFAULTS = ["default-features", "default_features"];

/** The workspace gives these from its root, and a member has them from its own folder. */
const PATH_SETTINGS = ["readme", "license-file"];

const inherits = (value: unknown): boolean => valueAt(value, "workspace") === true;

export function inherit(
  files: CargoFiles,
  { directory, file }: WorkspaceRoot,
  workspace: WorkspaceRoot,
  options: VersionOptions,
  forTests: boolean,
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

  function takeSetting(key: string): unknown {
    const found = (name: string) => files.exists(join(workspace.directory, name));
    const unnamed = key === "readme" && offered("package", key) === undefined;
    const value = (unnamed && README_FILES.find(found)) || take("package", key);
    const path = key === "readme" && value === true ? README_FILES[0] : value;
    const isPath = PATH_SETTINGS.includes(key) && typeof path === "string";
    return isPath ? relative(directory, resolve(workspace.directory, path)) : value;
  }

  const about = mapValues(tableAt(file.table, "package"), (value, key) =>
    key !== "metadata" && inherits(value) ? takeSetting(key) : value,
  );
  const mayTurnDefaultsOff = supports(options, "inheritedDefaultsOff") && Number(about["edition"]) >= 2024;

  function filledIn({ key, spec }: Dependency, lookUp: typeof take): Table {
    if (!inherits(spec)) return anchored(spec, directory);
    const base = anchored(dependencyOf(key, lookUp("dependencies", key)).spec, workspace.directory);
    const features = [...stringsIn(base["features"]), ...stringsIn(spec["features"])];
    const own = omit(spec, "workspace", ...DEFAULTS);
    const defaults = spec["default-features"] ?? spec["default_features"];
    // A member can always turn default features back on.
    return defaults === true || (defaults === false && mayTurnDefaultsOff)
      ? { ...omit(base, ...DEFAULTS), ...own, features, "default-features": defaults }
      : { ...base, ...own, features };
  }

  const built = forTests ? file.table : withoutDevDependencies(file.table);
  const mapped = mapDependencies(built, (dependency) => filledIn(dependency, take));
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
