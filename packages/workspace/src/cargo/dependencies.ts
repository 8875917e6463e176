import { resolveIn } from "../tree.ts";
import { stringAt, tableAt, valueAt, type Table } from "./toml.ts";

export interface Dependency {
  /** The package's own name, whatever the dependent calls it. */
  readonly name: string;
  readonly isDev: boolean;
  readonly isOptional: boolean;
  /** The folder of a path dependency. */
  readonly directory: string | undefined;
  readonly requirement: string | undefined;
  readonly git: string | undefined;
  /** Its entry under `[workspace.dependencies]`, if it inherits one. */
  readonly inherited?: unknown;
}

/** A Cargo.toml and its folder. */
export interface Manifest {
  readonly directory: string;
  readonly table: Table;
}

const SECTION = /^(dev[-_]|build[-_])?dependencies$/;

/** The dependencies of every kind, for every platform. */
export function dependenciesOf(manifest: Manifest, workspace: Manifest): Dependency[] {
  return [manifest.table, ...Object.values(tableAt(manifest.table, "target"))]
    .flatMap((scope) => Object.entries(tableAt(scope)))
    .filter(([section]) => SECTION.test(section))
    .flatMap(([section, entries]) =>
      Object.entries(tableAt(entries)).map(([key, entry]) => {
        const use = { isDev: section.startsWith("dev"), isOptional: valueAt(entry, "optional") === true };
        if (valueAt(entry, "workspace") !== true) return { ...locate(key, entry, manifest), ...use };
        const inherited = valueAt(workspace.table, "workspace", "dependencies", key);
        return { ...locate(key, inherited, workspace), ...use, inherited };
      }),
    );
}

export interface Patch {
  readonly name: string;
  readonly directory: string | undefined;
  readonly entry: unknown;
}

export function patchesOf(manifest: Manifest): Patch[] {
  return Object.values(tableAt(manifest.table, "patch"))
    .flatMap((registry) => Object.entries(tableAt(registry)))
    .map(([key, entry]) => ({ ...locate(key, entry, manifest), entry }));
}

function locate(key: string, entry: unknown, { directory }: Manifest) {
  const path = stringAt(entry, "path");
  return {
    name: stringAt(entry, "package") ?? key,
    directory: path === undefined ? undefined : resolveIn(directory, path),
    requirement: stringAt(entry) ?? stringAt(entry, "version"),
    git: stringAt(entry, "git"),
  };
}
