import { diagnose, ProjectError, startOf } from "@paxc/diagnostics";
import { join } from "@paxc/paths";
import { faultAt, throwFirst } from "./faults.ts";
import type { CargoFiles } from "./files.ts";
import { Packages, type LocalPackage } from "./packages.ts";
import { stringAt, stringsAt } from "./table.ts";
import { syntaxFaults, type TomlFile } from "./toml.ts";
import type { VersionOptions } from "./versions.ts";

export interface PackageOptions extends VersionOptions {
  /** Keeps its dev-dependencies. */
  readonly forTests?: boolean;
}

/** Throws a ProjectError if there is no package in `directory`, or if it has a fault. */
export function readLocalPackage(
  files: CargoFiles,
  directory: string,
  options: PackageOptions = {},
): LocalPackage {
  return requirePackage(new Packages(files, options), directory, options.forTests);
}

export function requirePackage(packages: Packages, directory: string, forTests = false): LocalPackage {
  const file = packages.manifestAt(directory)?.file;
  if (!file) {
    const place = startOf(packages.files.virtualPath(join(directory, "Cargo.toml")));
    const hint = "run paxc in the folder of a Pax crate, or name that folder";
    const message = `there is no Cargo.toml in ${directory}`;
    throw new ProjectError([diagnose("invalid-cargo-manifest", place, message, { hint })]);
  }
  throwFirst(syntaxFaults(file));
  if (stringAt(file.table, "package", "name") === undefined) throw notAPackage(file);
  const local = (forTests ? packages.testedAt(directory) : packages.at(directory))!;
  throwFirst(local.faults);
  return local;
}

function notAPackage(file: TomlFile): ProjectError {
  if (!("workspace" in file.table) || "package" in file.table) {
    const message = "this manifest has no `[package]` with a `name`";
    return faultAt("invalid-cargo-manifest", file, "package", message);
  }
  const members = stringsAt(file.table, "workspace", "members");
  const hint = `name the folder of the app${members.length > 0 ? `, one of: ${members.join(", ")}` : ""}`;
  return faultAt("invalid-cargo-manifest", file, "workspace", "this is a workspace, not a package", hint);
}
