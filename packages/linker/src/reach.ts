// Finds what a module has to hold, and what it needs of JavaScript.
import { isData, RELOCATION, takesSlot, type Chunk } from "./chunk.ts";
import type { Resolver } from "./resolver.ts";

/** The import through which describers speak. It is also how their names begin, and those of its variants. */
export const DESCRIBER = "__wbindgen_describe";
/** Imports and some exports have names of this form, and a describer for each is exported whether it is used or not. */
const OPTIONAL_DESCRIBER = `${DESCRIBER}___wbg_`;
const SKIPS_CALLS = "__wbindgen_skip_interpret_calls";

/** What wasm-bindgen has to see of one module. */
export interface Boundary {
  /** Imports, and functions that wasm-bindgen replaces with imports. The module calls them through the table. */
  readonly bound: readonly Chunk[];
  readonly exports: ReadonlyMap<string, Chunk>;
  /** The functions that wasm-bindgen runs to learn types, by the names that they are exported under. */
  readonly describers: ReadonlyMap<string, Chunk>;
  /** The functions that describers name by their slots, such as those that call a closure. */
  readonly described: readonly Chunk[];
}

/** The chunks that some roots lead to, short of those that the engine's module holds. */
export class Reach implements Boundary {
  readonly functions: Chunk[] = [];
  readonly data: Chunk[] = [];
  readonly bound: Chunk[] = [];
  readonly described: Chunk[] = [];
  readonly exports = new Map<string, Chunk>();
  readonly describers = new Map<string, Chunk>();
  /** Those of `functions` that are named by their slots. */
  readonly inTable = new Set<Chunk>();
  readonly #resolver: Resolver;
  readonly #seen = new Set<Chunk>();
  readonly #interpreted = new Set<Chunk>();
  readonly #pending: Chunk[] = [];

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** Adds a chunk that something outside the module may name. */
  addRoot(chunk: Chunk): void {
    this.#name(chunk);
    for (let next; (next = this.#pending.pop());) this.#visit(next);
  }

  /** Adds those of rustc's exports that `find` gives. */
  addExports(names: readonly string[], find: (name: string) => Chunk | undefined): void {
    for (const name of names) {
      const chunk = name.startsWith(OPTIONAL_DESCRIBER) ? undefined : find(name);
      if (!chunk) continue;
      if (name.startsWith(DESCRIBER) || name === SKIPS_CALLS) this.#addDescriber(name, chunk);
      else {
        this.exports.set(name, chunk);
        this.#describe(name);
        this.#name(chunk);
      }
    }
    for (let next; (next = this.#pending.pop());) this.#visit(next);
  }

  #name(chunk: Chunk): void {
    if (chunk.kind === "function" && chunk.place === undefined && !callsDescriber(chunk))
      this.inTable.add(chunk);
    this.#add(chunk);
  }

  #add(chunk: Chunk): void {
    if (chunk.place !== undefined || this.#seen.has(chunk)) return;
    this.#seen.add(chunk);
    this.#pending.push(chunk);
  }

  #visit(chunk: Chunk): void {
    if (chunk.kind === "import" || callsDescriber(chunk)) {
      this.bound.push(chunk);
      return chunk.kind === "import" ? this.#describe(chunk.name) : this.#interpret(chunk);
    }
    (isData(chunk) ? this.data : this.functions).push(chunk);
    for (const relocation of chunk.relocations) {
      const target = this.#resolver.targetOf(relocation);
      if (target && takesSlot(relocation)) this.#name(target);
      else if (target) this.#add(target);
    }
  }

  #describe(name: string): void {
    const describer = this.#resolver.find(`${DESCRIBER}_${name}`);
    if (describer) this.#addDescriber(`${DESCRIBER}_${name}`, describer);
  }

  #addDescriber(name: string, chunk: Chunk): void {
    this.describers.set(name, chunk);
    this.#interpret(chunk);
  }

  #interpret(chunk: Chunk): void {
    if (this.#interpreted.has(chunk)) return;
    this.#interpreted.add(chunk);
    for (const relocation of chunk.relocations) {
      const target = this.#resolver.targetOf(relocation);
      if (relocation.type === RELOCATION.call) this.#interpret(target!);
      else if (takesSlot(relocation)) {
        this.described.push(target!);
        this.#name(target!);
      }
    }
  }
}

/** Such a function is never run. It stands for an import whose types are generic, such as a cast to a closure. */
function callsDescriber({ relocations }: Chunk): boolean {
  return relocations.some(
    ({ target }) => target?.kind === "import" && target.name.startsWith(`${DESCRIBER}_`),
  );
}
