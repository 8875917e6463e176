import type { Diagnostic } from "@paxc/diagnostics";
import type { CrateGraph, CrateId, Memo, Sources } from "./crate-graph.ts";
import { entryOf } from "./entry-of.ts";
import { readCrate } from "./read-crate.ts";
import { implsByType, methodsIn } from "./resolve/impls.ts";
import { Resolver, type ResolverOptions } from "./resolve/resolver.ts";
import { resolveType } from "./resolve/types.ts";
import type { CrateSymbols, Impl, Method, Module, ResolvedType, PathTarget, TypeSymbol } from "./symbol.ts";

/** The declarations of a crate graph. A crate is read when a question first leads to it. */
export class Symbols {
  readonly graph: CrateGraph;
  readonly #sources: Sources;
  readonly #memo: Memo;
  readonly #crates = new Map<CrateId, CrateSymbols>();
  readonly #inherentImpls = new Map<CrateId, Map<TypeSymbol, Impl[]>>();
  readonly #traitImpls = new Map<CrateId, Map<TypeSymbol, Impl[]>>();
  readonly #everywhere: Resolver;

  constructor(graph: CrateGraph, sources: Sources, memo: Memo) {
    this.graph = graph;
    this.#sources = sources;
    this.#memo = memo;
    this.#everywhere = this.resolver({});
  }

  crate(id: CrateId): CrateSymbols {
    return entryOf(this.#crates, id, () =>
      readCrate(this.graph.crates[id]!, this.graph.cfg, this.#sources, this.#memo),
    );
  }

  /** The faults of the crates that have been read so far. */
  diagnostics(): Diagnostic[] {
    return [...this.#crates.values()].flatMap(({ diagnostics }) => diagnostics);
  }

  /** A resolver over these symbols that can be kept out of crates where the answer cannot be. */
  resolver(options: ResolverOptions): Resolver {
    return new Resolver(this.graph, (id) => this.crate(id).root, options);
  }

  /** What a path means when it is written in `module`. */
  resolvePath(module: Module, path: readonly string[]): PathTarget | undefined {
    return this.#everywhere.resolve(module, path);
  }

  /** What a type means when it is written in `module`, such as `Property<Vec<Todo>>`. */
  resolveType(module: Module, text: string): ResolvedType {
    return resolveType(this.#everywhere, module, text);
  }

  /** The functions of a type's inherent `impl`s, in whichever module of its crate they stand. */
  methodsOf(type: TypeSymbol): Method[] {
    const { crate } = type.module;
    // Rust keeps an inherent `impl` in its type's crate, so no other is read.
    const impls = entryOf(this.#inherentImpls, crate.id, () =>
      implsByType(this.resolver({ enters: () => false }), this.crate(crate.id), "inherent"),
    );
    return (impls.get(type) ?? []).flatMap(methodsIn);
  }

  /** The headers of the trait `impl`s that a type's own crate writes for it. Derived ones are not among them. */
  traitImplsOf(type: TypeSymbol): readonly Impl[] {
    const { crate } = type.module;
    const impls = entryOf(this.#traitImpls, crate.id, () =>
      implsByType(this.resolver({ enters: () => false }), this.crate(crate.id), "trait"),
    );
    return impls.get(type) ?? [];
  }
}
