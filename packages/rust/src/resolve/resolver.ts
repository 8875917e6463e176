import type { Crate, CrateGraph, CrateId } from "../crate-graph.ts";
import { plainName, type Import, type Visibility } from "../declarations.ts";
import { entryOf } from "../entry-of.ts";
import type { Module, PathTarget } from "../symbol.ts";
import { GlobGraph, type Glob, type View } from "./globs.ts";
import { isVisible, rootOf } from "./visibility.ts";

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

/** So many globs are tried in turn, which leaves unread the crates that the later ones lead to. */
const FEW_GLOBS = 8;

type Answers = Map<View, Map<string, PathTarget | undefined>>;

/** Looks up the names of modules and types as rustc does. Functions and macros are not its concern. */
export class Resolver {
  readonly #graph: CrateGraph;
  readonly #rootOfCrate: (crate: CrateId) => Module;
  readonly #options: ResolverOptions;
  readonly #namedImports = new Map<Module, Map<string, Import[]>>();
  readonly #importTargets = new Map<Module, Map<Import, PathTarget | undefined>>();
  readonly #globs = new Map<Module, Glob[]>();
  readonly #globGraph = new GlobGraph({
    globsOf: (module) => this.globsOf(module),
    unsettledReads: () => this.#unsettledReads,
  });
  readonly #searched: Answers = new Map();
  readonly #triedInTurn: Answers = new Map();
  /** Modules whose globs are being resolved. An answer that consulted one may be incomplete, and is not kept. */
  readonly #unsettled = new Set<Module>();
  #unsettledReads = 0;
  /** Likewise for imports. */
  readonly #resolving = new Set<Import>();
  #resolvingReads = 0;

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
    if (this.#resolving.has(item)) this.#resolvingReads++;
    if (known.has(item)) return known.get(item);
    // An import never sees itself, which also ends cycles.
    known.set(item, undefined);
    const reads = this.#unsettledReads;
    this.#resolving.add(item);
    const target = this.#resolveUse(module, item);
    this.#resolving.delete(item);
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

  /**
   * For a walk over many modules. Each call lists the members of one that `viewer` may use, but may leave out
   * those that an earlier call has listed, so modules that re-export one another cost no more than others.
   */
  memberLister(viewer: Module | undefined): (module: Module) => [name: string, target: PathTarget][] {
    const graph = this.#globGraph;
    const listed = new Set<View>();
    /** Shadowed or ambiguous where they were met, so they may mean something else from another module. */
    const contested = new Set<string>();
    return (module) => {
      const start = graph.view(module, viewer);
      const names = new Set(graph.namesAt(start).keys());
      const earlier = graph.next(start).size > 0 ? [...contested] : [];
      for (const view of graph.from(start, (it) => listed.has(it))) {
        listed.add(view);
        for (const name of graph.namesAt(view).keys()) {
          names.add(name);
          const own = this.#offeredAt(view, name);
          if (own && own !== this.visibleMember(module, name, viewer)) contested.add(name);
        }
      }
      return [...new Set([...names, ...earlier])].flatMap((name): [string, PathTarget][] => {
        const target = this.visibleMember(module, name, viewer);
        return target ? [[name, target]] : [];
      });
    };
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
    const start = this.#globGraph.view(module, viewer);
    if (start.viewer !== module) return this.#brought(start, name);
    const globs = this.#globGraph.next(start);
    const tryInTurn = () => {
      for (const view of globs) {
        const target = this.#offered(view, name);
        if (target) return target;
      }
      return undefined;
    };
    if (globs.size <= FEW_GLOBS) return tryInTurn();
    return this.#brought(start, name, () => this.#remembered(this.#triedInTurn, start, name, tryInTurn));
  }

  /** What a glob that names this module brings. */
  #offered(view: View, name: string): PathTarget | undefined {
    return this.#binding(view.module, name) ? this.#offeredAt(view, name) : this.#brought(view, name);
  }

  #offeredAt(view: View, name: string): PathTarget | undefined {
    const binding = this.#globGraph.namesAt(view).get(name) ? this.#binding(view.module, name) : undefined;
    return binding && isVisible(binding.visibility, view.module, view.viewer) ? binding.target : undefined;
  }

  /** What the globs of a module bring, if it has no meaning of its own for the name. */
  #brought(
    start: View,
    name: string,
    search = () => this.#remembered(this.#searched, start, name, () => this.#search(start, name)),
  ): PathTarget | undefined {
    const offer = this.#globGraph.soleOffer(start, name);
    if (offer === "none") return undefined;
    return offer === "unsure" ? search() : this.#offeredAt(offer, name);
  }

  /** Breadth first, and never past a module that has its own meaning for the name, even a private one. */
  #search(start: View, name: string): PathTarget | undefined {
    const views = new Set([start]);
    for (const view of views) {
      const edges = this.#globGraph.next(view);
      if (edges.size === 0 || (view !== start && this.#binding(view.module, name))) continue;
      for (const next of edges) {
        const target = views.has(next) ? undefined : this.#offeredAt(next, name);
        if (target) return target;
        views.add(next);
      }
    }
    return undefined;
  }

  #remembered(
    answers: Answers,
    view: View,
    name: string,
    find: () => PathTarget | undefined,
  ): PathTarget | undefined {
    const known = entryOf(answers, view, () => new Map());
    if (known.has(name)) return known.get(name);
    const reads = this.#unsettledReads + this.#resolvingReads;
    const target = find();
    if (reads === this.#unsettledReads + this.#resolvingReads) known.set(name, target);
    return target;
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
