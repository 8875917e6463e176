import { diagnose, ProjectError, startOf } from "@paxc/diagnostics";
import { ancestorsOf, isInside } from "@paxc/system";
import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  dependenciesOf,
  devDependencyKeys,
  mapDependencies,
  withDevDependencies,
  type Dependency,
} from "./dependencies.ts";
import type { DiskSources } from "./project.ts";
import { asString, faultAt, mapValues, omit, readToml, stringsIn, tableAt } from "./toml.ts";
import type { Table, TomlFile } from "./toml.ts";

export interface WorkspaceRoot {
  readonly directory: string;
  readonly file: TomlFile;
}

/** A package on the user's disk. All paths are real. */
export interface LocalPackage {
  readonly name: string;
  readonly version: string;
  readonly directory: string;
  readonly file: TomlFile;
  /** The package itself, if it belongs to no workspace. */
  readonly workspace: WorkspaceRoot;
  /** With all that it inherits filled in, absolute dependency paths, and nothing about dev-dependencies. */
  readonly manifest: Table;
  /** Undefined if it has no library. */
  readonly entry: string | undefined;
  readonly buildScript: string | undefined;
}

export function readLocalPackage(
  sources: DiskSources,
  directory: string,
  { forTests = false } = {},
): LocalPackage {
  const file = readToml(sources, join(directory, "Cargo.toml"));
  if (!file) {
    const place = startOf(sources.virtualPath(join(directory, "Cargo.toml")));
    const hint = "run paxc in the folder of a Pax crate, or name that folder";
    const message = `there is no Cargo.toml in ${directory}`;
    throw new ProjectError([diagnose("invalid-cargo-manifest", place, message, { hint })]);
  }
  const name = asString(tableAt(file.table, "package")["name"]);
  if (name === undefined) throw notAPackage(file);

  const workspace = findWorkspace(sources, { directory, file });
  const manifest = inherit(
    forTests ? { ...file, table: withDevDependencies(file.table) } : file,
    directory,
    workspace,
  );
  const { version, build } = tableAt(manifest, "package");
  const conventional = (path: string): string | undefined =>
    existsSync(join(directory, path)) ? path : undefined;
  const entry = asString(tableAt(manifest, "lib")["path"]) ?? conventional("src/lib.rs");
  const buildScript = build === false ? undefined : (asString(build) ?? conventional("build.rs"));
  return {
    name,
    version: asString(version) ?? "0.0.0",
    directory,
    file,
    workspace,
    manifest,
    entry: entry && resolve(directory, entry),
    buildScript: buildScript && resolve(directory, buildScript),
  };
}

/** The files whose mere presence tells cargo something about a package. */
export function conventionalFiles({ directory }: LocalPackage): string[] {
  return [join(directory, "src/lib.rs"), join(directory, "build.rs")];
}

/** `spec` with its path, if it has one, made real. */
export function anchored(spec: Table, directory: string): Table {
  const path = asString(spec["path"]);
  if (path === undefined) return spec;
  const absolute = resolve(directory, path);
  return { ...spec, path: existsSync(absolute) ? realpathSync(absolute) : absolute };
}

function notAPackage(file: TomlFile): ProjectError {
  if (!("workspace" in file.table) || "package" in file.table) {
    return faultAt(
      "invalid-cargo-manifest",
      file,
      "package",
      "this manifest has no `[package]` with a `name`",
    );
  }
  const members = stringsIn(tableAt(file.table, "workspace")["members"]);
  const hint = `name the folder of the app${members.length > 0 ? `, one of: ${members.join(", ")}` : ""}`;
  return faultAt("invalid-cargo-manifest", file, "workspace", "this is a workspace, not a package", hint);
}

function findWorkspace(sources: DiskSources, own: WorkspaceRoot): WorkspaceRoot {
  if ("workspace" in own.file.table) return own;
  const named = asString(tableAt(own.file.table, "package")["workspace"]);
  const candidates =
    named === undefined ? ancestorsOf(own.directory).slice(1) : [resolve(own.directory, named)];
  for (const directory of candidates) {
    const file = readToml(sources, join(directory, "Cargo.toml"));
    if (!file || !("workspace" in file.table)) continue;
    const lists = (key: string): boolean =>
      stringsIn(tableAt(file.table, "workspace")[key]).some((path) =>
        isInside(resolve(directory, path), own.directory),
      );
    if (lists("members") || !lists("exclude")) return { directory, file };
  }
  return own;
}

function inherit(file: TomlFile, directory: string, workspace: WorkspaceRoot): Table {
  const inherits = (value: unknown): boolean => tableAt(value)["workspace"] === true;
  function shared(key: string, ...section: string[]): unknown {
    const value = tableAt(workspace.file.table, "workspace", ...section)[key];
    if (value !== undefined) return value;
    const wanted = ["workspace", ...section, key].join(".");
    const message = `\`${key}\` is inherited, but ${workspace.file.path} has no \`${wanted}\``;
    throw faultAt("invalid-cargo-manifest", file, key, message);
  }

  function dependency({ key, spec }: Dependency): Table {
    if (!inherits(spec)) return anchored(spec, directory);
    const value = shared(key, "dependencies");
    const base = anchored(
      typeof value === "string" ? { version: value } : tableAt(value),
      workspace.directory,
    );
    const features = [...stringsIn(base["features"]), ...stringsIn(spec["features"])];
    // A member can turn default features back on, but not off.
    const own = omit(spec, "workspace", ...(spec["default-features"] === true ? [] : ["default-features"]));
    return { ...base, ...own, features };
  }

  const manifest = mapDependencies(file.table, dependency);
  const built = dependenciesOf(manifest).map(({ key }) => key);
  const unbuilt = devDependencyKeys(file.table).filter((key) => !built.includes(key));
  const namesUnbuilt = (value: string): boolean => unbuilt.some((key) => value.startsWith(`${key}/`));
  return {
    ...manifest,
    package: mapValues(tableAt(manifest, "package"), (value, key) =>
      key !== "metadata" && inherits(value) ? shared(key, "package") : value,
    ),
    lints: inherits(manifest["lints"]) ? shared("lints") : manifest["lints"],
    features: mapValues(tableAt(manifest, "features"), (values) =>
      stringsIn(values).filter((value) => !namesUnbuilt(value)),
    ),
  };
}
