import type { PaxType } from "@paxc/analysis";
import { type Crate, isVisible, type Module, plainName, type Visibility } from "@paxc/rust";

/** The place where some bindings are compiled: what Rust there may touch, and how it names other crates. */
export class PathResolver {
  /** The crates that have been named, by the names given to them. */
  readonly externs: Record<string, string> = {};
  readonly #module: Module | undefined;
  readonly #crateNames = new Map<string, string>();

  /** Without a module, the bindings are a crate of their own. */
  constructor(module?: Module) {
    this.#module = module;
    // Cargo allows a dependency only one name.
    for (const [name, id] of Object.entries(module?.crate.dependencies ?? {})) this.#crateNames.set(id, name);
  }

  /** Whether an item of `owner` that has this visibility may be used. */
  sees(visibility: Visibility, owner: Module): boolean {
    return isVisible(visibility, owner, this.#module);
  }

  seesType({ symbol, module }: PaxType): boolean {
    return this.sees(symbol.declaration.visibility, module);
  }

  /** Whether a path may lead through this module and all those around it. */
  reaches(module: Module): boolean {
    for (let inner = module; inner.parent && inner.declaration; inner = inner.parent) {
      if (!this.sees(inner.declaration.visibility, inner.parent)) return false;
    }
    return true;
  }

  /** The segments that follow a crate's name in a usable path to the type, if there is one. */
  routeTo(type: PaxType): readonly string[] | undefined {
    if (!this.seesType(type)) return undefined;
    const declared = [...type.module.path, type.name];
    if (this.reaches(type.module)) return declared;
    // A type in a private module has the path of its re-export as its id.
    const exported = type.typeId._type_id.split("::").slice(1);
    const same = exported.map(plainName).join() === declared.map(plainName).join();
    return same ? undefined : exported;
  }

  /** The first segments of a path into a crate. One that is no dependency yet becomes one. */
  rootOf(crate: Crate): readonly string[] {
    if (crate.id === this.#module?.crate.id) return ["crate"];
    let name = this.#crateNames.get(crate.id);
    if (name === undefined) {
      // In the app's crate, a name of ours cannot clash with one of the user's.
      name = this.#module ? `paxc_${crate.libName}` : crate.libName;
      while (Object.hasOwn(this.externs, name)) name += "_";
      this.#crateNames.set(crate.id, name);
      this.externs[name] = crate.id;
    }
    return ["", name];
  }
}
