import type { Crate, CrateGraph, CrateId } from "../crate-graph.ts";
import { plainName, type Import, type Visibility } from "../declarations.ts";
import { entryOf } from "../entry-of.ts";
import type { Module, PathTarget } from "../symbol.ts";
import { collectOffers, isShadowed, type Glob, type Offers } from "./globs.ts";
import { commonAncestor, isVisible, rootOf } from "./visibility.ts";

export interface ResolverOptions {
  /** A crate that is refused is never read, and paths into it are external. */
  readonly enters?: (crate: Crate) => boolean;
  readonly ignoresGlobs?: boolean;
}

interface Binding {
  readonly target: PathTarget;
  readonly visibility: Visibility;
}

const BUILT_IN_CRATES = new Set(["std", "core", "alloc"]);

/** Looks up the names of modules and types as rustc does. Functions and macros are not its concern. */
export class Resolver {
  readonly #graph: CrateGraph;
  readonly #rootOfCrate: (crate: CrateId) => Module;
  readonly #options: ResolverOptions;
  readonly #namedImports = new Map<Module, Map<string, Import[]>>();
  readonly #importTargets = new Map<Module, Map<Import, PathTarget | undefined>>();
  readonly #globs = new Map<Module, Glob[]>();
  readonly #offers = new Map<Module, Map<Module | undefined, Offers>>();
  /** Modules whose globs are being resolved. An answer that consulted one may be incomplete, and is not kept. */
  readonly #unsettled = new Set<Module>();
  #unsettledReads = 0;

  constructor(graph: CrateGraph, rootOfCrate: (crate: CrateId) => Module, options: ResolverOptions) {
    this.#graph = graph;
    this.#rootOfCrate = rootOfCrate;
    this.#options = options;
  }

  /** What a path means when it is written in `module`. */
  resolve(module: Module, path: readonly string[]): PathTarget | undefined {
    const isGlobal = path[0] === "";
    if (isGlobal && module.crate.edition === "2015") return this.#resolveFromRoot(module, path.slice(1));
    const [first, ...rest] = (isGlobal ? path.slice(1) : path).map(plainName);
    if (first === undefined) return undefined;
    let target = isGlobal ? this.#crateNamed(module, first) : this.#inScope(module, first);
    for (const segment of rest) {
      if (target?.kind === "external") target = { kind: "external", path: [...target.path, segment] };
      else if (target?.kind !== "module") return undefined;
      else if (segment === "super") target = target.parent;
      else target = this.#member(target, segment, module);
    }
    return target;
  }

  /** The `use` items that bind a name. There may be one for each of Rust's namespaces. */
  importsNamed(module: Module, name: string): readonly Import[] {
    return this.#importsOf(module).get(name) ?? [];
  }

  resolveImport(module: Module, item: Import): PathTarget | undefined {
    const known = entryOf(this.#importTargets, module, () => new Map());
    if (known.has(item)) return known.get(item);
    // An import never sees itself, which also ends cycles.
    known.set(item, undefined);
    const reads = this.#unsettledReads;
    const target = this.#resolveUse(module, item);
    if (target || reads === this.#unsettledReads) known.set(item, target);
    else known.delete(item);
    return target;
  }

  /** The modules that a module's own globs name, in the order written. */
  globsOf(module: Module): readonly Glob[] {
    if (this.#unsettled.has(module)) this.#unsettledReads++;
    const known = this.#globs.get(module);
    if (known) return known;
    const globs: Glob[] = [];
    this.#globs.set(module, globs);
    this.#unsettled.add(module);
    // One glob's path may start with a name that another brings.
    let pending = module.body.imports.filter(({ name }) => name === undefined);
    for (let before = Infinity; pending.length > 0 && pending.length < before;) {
      before = pending.length;
      pending = pending.filter((item) => {
        const target = this.#resolveUse(module, item);
        if (target?.kind === "module") globs.push({ import: item, module: target });
        return !target;
      });
    }
    this.#unsettled.delete(module);
    return globs.sort((first, second) => first.import.span.start - second.import.span.start);
  }

  /** Every name that `module` may offer to `viewer`, its globs' included. */
  namesIn(module: Module, viewer: Module | undefined): Iterable<string> {
    return this.#offersOf(module, commonAncestor(module, viewer)).keys();
  }

  /** What `module::name` means, if `viewer` may use it. */
  visibleMember(module: Module, name: string, viewer: Module | undefined): PathTarget | undefined {
    const own = this.#binding(module, name);
    if (own) return isVisible(own.visibility, module, viewer) ? own.target : undefined;
    return this.#throughGlobs(module, name, viewer);
  }

  #resolveUse(module: Module, { path, isExternCrate }: Import): PathTarget | undefined {
    if (isExternCrate && path[0] === "") return this.#dependency(module.crate, path[1]!);
    const isRelative = module.crate.edition !== "2015" || ["self", "super", ""].includes(path[0] ?? "");
    return isRelative ? this.resolve(module, path) : this.#resolveFromRoot(module, path);
  }

  #resolveFromRoot(module: Module, path: readonly string[]): PathTarget | undefined {
    return this.resolve(rootOf(module), path);
  }

  #inScope(module: Module, name: string): PathTarget | undefined {
    if (name === "crate") return rootOf(module);
    if (name === "self") return module;
    if (name === "super") return module.parent;
    // Crates come before globs, so that naming one does not read every crate that a glob leads to.
    return (
      this.#binding(module, name)?.target ??
      this.#crateNamed(module, name) ??
      this.#throughGlobs(module, name, module)
    );
  }

  /** A private item is found too: rustc has the better words for that mistake. */
  #member(module: Module, name: string, viewer: Module): PathTarget | undefined {
    return this.#binding(module, name)?.target ?? this.#throughGlobs(module, name, viewer);
  }

  #crateNamed(module: Module, name: string): PathTarget | undefined {
    const root = rootOf(module);
    const alias = this.importsNamed(root, name).find(({ isExternCrate }) => isExternCrate);
    return alias ? this.resolveImport(root, alias) : this.#dependency(module.crate, name);
  }

  #dependency({ dependencies }: Crate, name: string): PathTarget | undefined {
    if (!Object.hasOwn(dependencies, name)) {
      return BUILT_IN_CRATES.has(name) ? { kind: "external", path: [name] } : undefined;
    }
    const crate = this.#graph.crates[dependencies[name]!];
    if (crate && !crate.isProcMacro && (this.#options.enters?.(crate) ?? true))
      return this.#rootOfCrate(crate.id);
    return { kind: "external", path: [crate?.libName ?? name] };
  }

  /** What a module declares or imports by name, which shadows its globs. */
  #binding(module: Module, name: string): Binding | undefined {
    const own = module.types.get(name) ?? module.children.get(name);
    if (own) return { target: own, visibility: own.declaration!.visibility };
    for (const item of this.importsNamed(module, name)) {
      const target = this.resolveImport(module, item);
      if (target) return { target, visibility: item.visibility };
    }
    return undefined;
  }

  #throughGlobs(module: Module, name: string, viewer: Module | undefined): PathTarget | undefined {
    if (this.#options.ignoresGlobs) return undefined;
    const inner = commonAncestor(module, viewer);
    if (inner !== module) return this.#offered(module, name, inner);
    for (const glob of this.globsOf(module)) {
      const target = this.#offered(glob.module, name, commonAncestor(glob.module, module));
      if (target) return target;
    }
    return undefined;
  }

  #offered(module: Module, name: string, viewer: Module | undefined): PathTarget | undefined {
    for (const offer of this.#offersOf(module, viewer).get(name) ?? []) {
      const binding = this.#binding(offer.module, name);
      if (!binding || !isVisible(binding.visibility, offer.module, offer.viewer)) continue;
      if (!isShadowed(offer, (between) => this.#binding(between, name) !== undefined)) return binding.target;
    }
    return undefined;
  }

  /** One table serves every module that says `use crate::*`, which keeps lookups linear in a project's size. */
  #offersOf(start: Module, viewer: Module | undefined): Offers {
    const tables = entryOf(this.#offers, start, () => new Map());
    const reads = this.#unsettledReads;
    const table = tables.get(viewer) ?? collectOffers(start, viewer, (module) => this.globsOf(module));
    if (reads === this.#unsettledReads) tables.set(viewer, table);
    return table;
  }

  #importsOf(module: Module): ReadonlyMap<string, readonly Import[]> {
    return entryOf(this.#namedImports, module, () => {
      const byName = new Map<string, Import[]>();
      for (const item of module.body.imports) {
        if (item.name) entryOf(byName, plainName(item.name), () => []).push(item);
      }
      return byName;
    });
  }
}
