import {
  declares,
  dependenciesOf,
  isPaxPackage,
  membersOf,
  Packages,
  stringAt,
  uiPackageNameOf,
  uiPackageOf,
  type Dependency,
  type LocalPackage,
  type Table,
  type WorkspaceRoot,
} from "@paxc/cargo-model";
import { join } from "node:path/posix";
import { remembered } from "./memo.ts";
import { TreeFiles } from "./tree-files.ts";
import type { ReadableTree } from "./tree.ts";

/** A Cargo.toml and its folder. */
export interface Manifest {
  readonly directory: string;
  readonly table: Table;
}

export interface CrateDependency {
  /** The package's own name, whatever the dependent calls it. */
  readonly name: string;
  readonly isDev: boolean;
  readonly isOptional: boolean;
  /** The folder of a path dependency, as it is named. */
  readonly directory: string | undefined;
  readonly requirement: string | undefined;
  readonly git: string | undefined;
}

/** A package as the build reads it, but with its paths counted from the tree's root. */
export interface Crate extends Manifest {
  readonly name: string;
  readonly local: LocalPackage;
  /** `directory`, or the path through a symbolic link by which the crate was reached. */
  readonly namedDirectory: string;
  /** The root module of its library, which may be missing. */
  readonly library: string;
  readonly buildScript: string | undefined;
  /** The manifest beside its Cargo.lock: the workspace's, or else its own. */
  readonly workspace: Manifest;
  /** Of every kind, for every platform. */
  readonly dependencies: readonly CrateDependency[];
  /** It depends on Pax, or is the host of a package that does. */
  readonly isPax: boolean;
  /** The name of the package that holds its components, if that is another. */
  readonly uiPackage: string | undefined;
  /** Its Cargo.toml or its workspace's, if one of them is not TOML. */
  readonly brokenManifest: string | undefined;
}

/** The crates of a tree, each read once. It starts no process and refuses nothing. */
export class Crates {
  readonly files: TreeFiles;
  readonly packages: Packages;
  readonly #crates = new Map<LocalPackage, Crate>();
  readonly #members = new Map<string, Crate[]>();
  readonly #selected = new Map<Crate, Crate | undefined>();

  constructor(tree: ReadableTree) {
    this.files = new TreeFiles(tree);
    this.packages = new Packages(this.files);
  }

  at(directory: string): Crate | undefined {
    const local = this.packages.at(this.files.absolutePath(directory));
    return local && this.of(local);
  }

  of(local: LocalPackage): Crate {
    return remembered(this.#crates, local, () => ({
      ...this.#manifestOf(local),
      name: local.name,
      local,
      namedDirectory: this.files.virtualPath(local.namedDirectory),
      library: this.files.virtualPath(local.entry ?? join(local.directory, "src/lib.rs")),
      buildScript: local.buildScript && this.files.virtualPath(local.buildScript),
      workspace: this.#manifestOf(local.workspace),
      dependencies: [
        ...dependenciesOf(local.manifest).map((dependency) => this.describe(dependency)),
        ...local.devDependencies.map((dependency) => this.describe(dependency, true)),
      ],
      isPax: isPaxPackage(local),
      uiPackage: uiPackageNameOf(local),
      brokenManifest: [local, local.workspace]
        .filter(({ file }) => file.syntaxError)
        .map(({ directory }) => join(this.files.virtualPath(directory), "Cargo.toml"))[0],
    }));
  }

  describe({ packageName, spec }: Dependency, isDev = false): CrateDependency {
    const path = stringAt(spec, "path");
    return {
      name: packageName,
      isDev,
      isOptional: spec["optional"] === true,
      directory: path === undefined ? undefined : this.files.virtualPath(path),
      requirement: stringAt(spec, "version"),
      git: stringAt(spec, "git"),
    };
  }

  /** The separate package that holds an app's components. */
  uiOf(host: Crate): Crate | undefined {
    return remembered(this.#selected, host, () => {
      const ui = uiPackageOf(this.packages, host.local);
      return ui && this.of(ui);
    });
  }

  /** The crates that this one names by path, dev-dependencies included, and its UI package. */
  neighbours(crate: Crate): Crate[] {
    const usedBy = ({ dependencies }: Crate) =>
      dependencies.flatMap(({ directory }) => (directory && this.at(directory)) || []);
    const found = new Set([...usedBy(crate), this.uiOf(crate) ?? crate]);
    // Through a link, a crate may have other dependencies than its own project has.
    for (const other of found)
      if (other.namedDirectory !== other.directory) for (const next of usedBy(other)) found.add(next);
    const real = new Set([...found].flatMap(({ directory }) => this.at(directory) ?? []));
    return [...real].filter((other) => other !== crate);
  }

  /** The members of the workspace whose root is in this folder. */
  membersAt(directory: string): readonly Crate[] {
    return remembered(this.#members, directory, () => {
      const root = this.packages.manifestAt(this.files.absolutePath(directory));
      return root ? membersOf(this.packages, root).map((local) => this.of(local)) : [];
    });
  }

  /** The workspace that cargo would put a crate in this folder into, even one above the tree's root. */
  workspaceAbove(directory: string): Manifest | undefined {
    const root = this.packages.workspaceAbove(this.files.absolutePath(directory));
    return root && declares(root.file, "workspace") ? this.#manifestOf(root) : undefined;
  }

  #manifestOf({ directory, file }: WorkspaceRoot): Manifest {
    return { directory: this.files.virtualPath(directory), table: file.table };
  }
}
