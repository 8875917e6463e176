import type { Chunk, LinkedApp } from "@paxc/linker";
import type { Declarations, FunctionFacts, TypeFacts, Vtable } from "./dwarf/declarations.ts";

/** Whether a function is the body of a closure or of an async block, rather than one with a name. */
export function isBody({ path }: FunctionFacts): boolean {
  return /^\{(?!impl)/.test(path.at(-1)!);
}

/** The same for a closure's or a task's type as for its body. */
export function siteOf(path: readonly string[]): string {
  return path.join("::").replace(/_env(?=#\d+\}$)/, "");
}

/** What the user would call a function: `App::on_click`, or `a closure in on_click`. */
export function describe({ path }: Pick<FunctionFacts, "path">): string {
  const named = path.findLastIndex((part) => !part.startsWith("{"));
  const owner = /^\p{Lu}/u.test(path[named - 1] ?? "") ? `${path[named - 1]}::` : "";
  const name = `\`${owner}${path[named]}\``;
  if (named === path.length - 1 || path.at(-1)!.startsWith("{async_fn")) return name;
  return `${path.at(-1)!.startsWith("{async") ? "an async block" : "a closure"} in ${name}`;
}

/** One link of an app, with what is known of its functions and types. */
export class Generation {
  readonly app: LinkedApp;
  /** The functions and statics of the module, by key. */
  readonly chunks = new Map<string, Chunk>();
  readonly traced: ReadonlyMap<Chunk, FunctionFacts>;
  /** Two types may have one name, as in two blocks of a function. */
  readonly types = new Map<string, TypeFacts[]>();
  readonly vtables = new Map<string, Vtable>();
  readonly statics: Declarations["statics"];
  readonly #declarations: readonly Declarations[];
  #referrers: Map<Chunk, Chunk[]> | undefined;
  #stored: ReadonlySet<string> | undefined;

  constructor(
    app: LinkedApp,
    declarations: readonly Declarations[],
    traced: ReadonlyMap<Chunk, FunctionFacts>,
  ) {
    this.app = app;
    this.traced = traced;
    this.#declarations = declarations;
    this.statics = new Map(declarations.flatMap((it) => [...it.statics]));
    for (const chunk of [...app.reach.functions, ...app.reach.data])
      if (chunk.key) this.chunks.set(chunk.key, chunk);
    for (const [name, facts] of declarations.flatMap((it) => it.types)) {
      const known = this.types.get(name) ?? [];
      if (!known.some(({ layout }) => layout === facts.layout)) this.types.set(name, [...known, facts]);
    }
    const data = new Set(app.reach.data);
    for (const [name, vtable] of declarations.flatMap((it) => it.vtables))
      if (data.has(vtable.chunk)) this.vtables.set(name, vtable);
  }

  targetsOf({ relocations }: Chunk): Chunk[] {
    return relocations.flatMap((it) => this.app.resolver.targetOf(it) ?? []);
  }

  referrersOf(chunk: Chunk): readonly Chunk[] {
    if (!this.#referrers) {
      const referrers = (this.#referrers = new Map<Chunk, Chunk[]>());
      for (const from of [...this.app.reach.functions, ...this.app.reach.data]) {
        for (const relocation of from.relocations) {
          const to = this.app.resolver.targetOf(relocation);
          if (to && to.place === undefined) (referrers.get(to) ?? referrers.set(to, []).get(to)!).push(from);
        }
      }
    }
    return this.#referrers.get(chunk) ?? [];
  }

  /** The traced functions that name a chunk, themselves or through chunks that are not traced. */
  usersOf(chunk: Chunk): Chunk[] {
    return this.#nearestTraced(chunk, (it) => this.referrersOf(it));
  }

  /** The same in the other direction. */
  usedBy(chunk: Chunk): Chunk[] {
    return this.#nearestTraced(chunk, (it) => this.targetsOf(it).filter(({ place }) => place === undefined));
  }

  /** The functions that the closure or task with this path is written in. There are several if that is generic. */
  parentsOf(path: readonly string[], body?: FunctionFacts): Chunk[] {
    const [site, name] = [siteOf(path.slice(0, -1)), path.at(-2)];
    const alike = [...this.traced].filter(([, it]) => it.path.at(-1) === name && it.path[0] === path[0]);
    const exact = alike.filter(([, it]) => siteOf(it.path) === site);
    if (exact.length > 0 || !path.at(-3)?.startsWith("{impl")) return exact.map(([chunk]) => chunk);
    const before = alike.filter(([, it]) => !body || (it.file === body.file && it.line <= body.line));
    const line = Math.max(...before.map(([, it]) => it.line));
    return before.filter(([, it]) => !body || it.line === line).map(([chunk]) => chunk);
  }

  /**
   * The sites of the closures and tasks that may outlive an event. Their types have no names, so a page can keep one
   * only behind a vtable or a pointer to a function that is generic over it.
   */
  get storedSites(): ReadonlySet<string> {
    if (this.#stored) return this.#stored;
    const names = new Set([...this.vtables.values()].map(({ type }) => type));
    const inTable = new Set([...this.app.reach.inTable].map(({ name }) => name));
    const sites = new Set<string>();
    for (const { functions } of this.#declarations) {
      for (const [symbol, facts] of functions) {
        if (!inTable.has(symbol)) continue;
        if (isBody(facts)) sites.add(siteOf(facts.path));
        for (const name of facts.typeArguments) names.add(name);
      }
    }
    for (const name of names) {
      for (const { path, parts } of this.types.get(name) ?? []) {
        if (path.at(-1)?.startsWith("{")) sites.add(siteOf(path));
        for (const part of parts) names.add(part);
      }
    }
    return (this.#stored = sites);
  }

  #nearestTraced(start: Chunk, next: (chunk: Chunk) => readonly Chunk[]): Chunk[] {
    const seen = new Set(next(start));
    for (const chunk of seen) if (!this.traced.has(chunk)) for (const it of next(chunk)) seen.add(it);
    return [...seen].filter((it) => this.traced.has(it));
  }
}
