import { basename, join, resolve } from "@paxc/paths";
import { dependenciesOf } from "./dependencies.ts";
import { contains, foldersFrom, type CargoFiles } from "./files.ts";
import { inherit, type Inheritance } from "./inherit.ts";
import { asString, isTable, stringAt, stringsAt, tableAt } from "./table.ts";
import { readToml, syntaxFaults, type TomlFile } from "./toml.ts";
import type { VersionOptions } from "./versions.ts";

export interface WorkspaceRoot {
  readonly directory: string;
  readonly file: TomlFile;
}

/** A package on the user's disk. All paths are absolute. */
export interface LocalPackage extends Inheritance {
  readonly name: string;
  readonly version: string;
  /** With symbolic links followed. `entry` and `buildScript` count from it. */
  readonly directory: string;
  /** The same folder as it was named. Cargo looks for the package's workspace and path dependencies from there. */
  readonly namedDirectory: string;
  readonly file: TomlFile;
  /** The package itself, if it belongs to no workspace. */
  readonly workspace: WorkspaceRoot;
  /** Undefined if it has no library. */
  readonly entry: string | undefined;
  readonly buildScript: string | undefined;
}

/** Reads packages from their manifests, each once. It refuses nothing: a package lists its own faults. */
export class Packages {
  readonly files: CargoFiles;
  readonly #options: VersionOptions;
  readonly #manifests = new Map<string, WorkspaceRoot | undefined>();
  readonly #packages = new Map<string, LocalPackage | undefined>();

  constructor(files: CargoFiles, options: VersionOptions = {}) {
    this.files = files;
    this.#options = options;
  }

  at(directory: string): LocalPackage | undefined {
    if (!this.#packages.has(directory)) this.#packages.set(directory, this.#read(directory, false));
    return this.#packages.get(directory);
  }

  /** With its dev-dependencies in its manifest. */
  testedAt(directory: string): LocalPackage | undefined {
    return this.#read(directory, true);
  }

  manifestAt(directory: string): WorkspaceRoot | undefined {
    if (!this.#manifests.has(directory)) {
      const file = readToml(this.files, join(directory, "Cargo.toml"));
      this.#manifests.set(directory, file && { directory, file });
    }
    return this.#manifests.get(directory);
  }

  /** The workspace that cargo would put a package in this folder into. */
  workspaceAbove(directory: string): WorkspaceRoot | undefined {
    for (const folder of foldersFrom(directory).slice(1)) {
      const root = this.manifestAt(folder);
      // One that cannot be read may be the workspace, so cargo stops at it.
      if (root?.file.syntaxError) return root;
      if (root && declares(root.file, "workspace") && !excludes(root, directory)) return root;
    }
    return undefined;
  }

  #workspaceOf(own: WorkspaceRoot): WorkspaceRoot {
    if (declares(own.file, "workspace")) return own;
    const named = stringAt(own.file.table, "package", "workspace");
    if (named === undefined) return this.workspaceAbove(own.directory) ?? own;
    const root = this.manifestAt(resolve(own.directory, named));
    return root && (root.file.syntaxError || declares(root.file, "workspace")) ? root : own;
  }

  /** Where cargo could not load a package through a link, it is read where the link leads, as paxc 0.1.0 did. */
  #read(named: string, forTests: boolean): LocalPackage | undefined {
    const found = this.#readAsNamed(named, forTests);
    if (!found || found.directory === named) return found;
    const paths = dependenciesOf(found.manifest).flatMap(({ spec }) => asString(spec["path"]) ?? []);
    const loads = found.faults.length === 0 && paths.every((path) => this.manifestAt(path));
    return loads ? found : this.#readAsNamed(found.directory, forTests);
  }

  #readAsNamed(namedDirectory: string, forTests: boolean): LocalPackage | undefined {
    const own = this.manifestAt(namedDirectory);
    if (!own || !declares(own.file, "package")) return undefined;
    const { file } = own;
    const directory = this.files.followLinks(namedDirectory);
    const workspace = this.#workspaceOf(own);
    const inheritance = inherit(this.files, own, workspace, this.#options, forTests);
    const { name, version, build } = tableAt(inheritance.manifest, "package");
    const conventional = (path: string): string | undefined =>
      this.files.exists(join(directory, path)) ? path : undefined;
    const entry = stringAt(file.table, "lib", "path") ?? conventional("src/lib.rs");
    const buildScript = build === false ? undefined : (asString(build) ?? conventional("build.rs"));
    return {
      ...inheritance,
      name: asString(name) ?? /^\s*name\s*=\s*"([\w-]+)"/m.exec(file.text)?.[1] ?? basename(directory),
      version: asString(version) ?? "0.0.0",
      directory,
      namedDirectory,
      file,
      workspace,
      entry: entry && resolve(directory, entry),
      buildScript: buildScript && resolve(directory, buildScript),
      faults: [...syntaxFaults(file), ...syntaxFaults(workspace.file), ...inheritance.faults],
    };
  }
}

/** The files whose mere presence tells cargo something about a package. */
export function conventionalFiles({ directory }: LocalPackage): string[] {
  return [join(directory, "src/lib.rs"), join(directory, "build.rs")];
}

export function excludes({ directory, file }: WorkspaceRoot, member: string): boolean {
  const lists = (key: string): boolean =>
    stringsAt(file.table, "workspace", key).some((path) => contains(resolve(directory, path), member));
  return lists("exclude") && !lists("members");
}

/** A manifest in the middle of an edit keeps its package, so that the package's tasks can report the fault. */
export function declares({ table, text, syntaxError }: TomlFile, section: "package" | "workspace"): boolean {
  return syntaxError ? new RegExp(String.raw`^\s*\[${section}\b`, "m").test(text) : isTable(table[section]);
}
