import { basename, join } from "node:path/posix";
import { remembered } from "../memo.ts";
import { isWithin, resolveIn, type ReadableTree } from "../tree.ts";
import { dependenciesOf, type Dependency, type Manifest } from "./dependencies.ts";
import { isTable, parseTable, stringAt, stringsAt } from "./toml.ts";

export interface Crate extends Manifest {
  readonly name: string;
  /** The manifest beside its Cargo.lock: the workspace's, or else its own. */
  readonly workspace: Manifest;
  readonly dependencies: readonly Dependency[];
  readonly usesPax: boolean;
  /** Its Cargo.toml or its workspace's, if one of them is not TOML. */
  readonly brokenManifest: string | undefined;
}

interface ReadManifest extends Manifest {
  readonly text: string;
  readonly isBroken: boolean;
}

const PAX_CRATES = ["pax-kit", "pax-engine"];

/** Reads crates from their manifests alone, each once. It starts no process and refuses nothing. */
export class Crates {
  readonly tree: ReadableTree;
  readonly #manifests = new Map<string, ReadManifest | undefined>();
  readonly #crates = new Map<string, Crate | undefined>();

  constructor(tree: ReadableTree) {
    this.tree = tree;
  }

  at(directory: string): Crate | undefined {
    return remembered(this.#crates, directory, () => this.#readCrate(directory));
  }

  /** The crates that this one names by path, dev-dependencies included. */
  neighbours(crate: Crate): Crate[] {
    const found = crate.dependencies.flatMap(({ directory }) => (directory && this.at(directory)) || []);
    return [...new Set(found)].filter((other) => other !== crate);
  }

  /** The workspace that cargo would put a crate in this folder into, even one above the tree's root. */
  workspaceAbove(directory: string): Manifest | undefined {
    const depth = resolveIn(this.tree.root.replaceAll("\\", "/"), directory).split("/").length - 1;
    for (let folder = directory, level = 0; level < depth; level++) {
      folder = resolveIn(folder, "..");
      const manifest = this.#manifestAt(folder);
      if (manifest && isWorkspace(manifest) && !excludes(manifest, directory)) return manifest;
    }
    return undefined;
  }

  #readCrate(directory: string): Crate | undefined {
    const manifest = this.#manifestAt(directory);
    if (!manifest || !isPackage(manifest)) return undefined;
    const workspace = this.#workspaceOf(manifest);
    const dependencies = dependenciesOf(manifest, workspace);
    const broken = [manifest, this.#manifestAt(workspace.directory)].find((each) => each?.isBroken);
    return {
      directory,
      table: manifest.table,
      name: nameOf(manifest),
      workspace,
      dependencies,
      usesPax: manifest.isBroken
        ? PAX_CRATES.some((name) => manifest.text.includes(name))
        : dependencies.some(({ name, isDev }) => !isDev && PAX_CRATES.includes(name)),
      brokenManifest: broken && join(broken.directory, "Cargo.toml"),
    };
  }

  #workspaceOf(manifest: ReadManifest): Manifest {
    if (isWorkspace(manifest)) return manifest;
    const named = stringAt(manifest.table, "package", "workspace");
    const found = named
      ? this.#manifestAt(resolveIn(manifest.directory, named))
      : this.workspaceAbove(manifest.directory);
    return found ?? manifest;
  }

  #manifestAt(directory: string): ReadManifest | undefined {
    if (!this.#manifests.has(directory)) {
      const text = this.tree.read(join(directory, "Cargo.toml"));
      const table = text === undefined ? undefined : parseTable(text);
      const manifest = { directory, text: text ?? "", table: table ?? {}, isBroken: !table };
      this.#manifests.set(directory, text === undefined ? undefined : manifest);
    }
    return this.#manifests.get(directory);
  }
}

// A manifest in the middle of an edit keeps its project, so that its tasks can report the fault.

function isPackage({ table, text, isBroken }: ReadManifest): boolean {
  return isBroken ? /^\s*\[package\b/m.test(text) : isTable(table["package"]);
}

function isWorkspace({ table, text, isBroken }: ReadManifest): boolean {
  return isBroken ? /^\s*\[workspace\b/m.test(text) : isTable(table["workspace"]);
}

function nameOf({ table, text, directory }: ReadManifest): string {
  return (
    stringAt(table, "package", "name") ?? /^\s*name\s*=\s*"([\w-]+)"/m.exec(text)?.[1] ?? basename(directory)
  );
}

function excludes(workspace: Manifest, directory: string): boolean {
  const lists = (key: string) =>
    stringsAt(workspace.table, "workspace", key).some(
      (path) => path !== "." && isWithin(directory, resolveIn(workspace.directory, path)),
    );
  return lists("exclude") && !lists("members");
}
