import { CannotSplit, RELOCATION } from "./chunk.ts";
import type { Chunk, Definition, External, Relocation } from "./chunk.ts";

/** Where one link finds its symbols. */
export interface Symbols {
  find(name: string): Definition | undefined;
  /** The chunk that stands for this import in every object, if there is one already. */
  findImport(key: string): Chunk | undefined;
  /** What stands for a symbol that nothing defines. It throws if nothing can. */
  missing(symbol: External): Definition;
}

/** Says what each relocation means, in one link. */
export class Resolver {
  readonly #symbols: Symbols;
  readonly #definitions = new Map<External, Definition>();
  readonly #imports = new Map<string, Chunk>();

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
  }

  find(name: string): Chunk | undefined {
    return this.#symbols.find(name)?.chunk;
  }

  targetOf({ target, type }: Relocation): Chunk | undefined {
    if (type === RELOCATION.unknown)
      throw new CannotSplit("it uses a feature of wasm, such as threads or exceptions, that needs lld");
    if (target?.kind === "external") return this.#definitionOf(target).chunk;
    if (target?.kind !== "import") return target;
    const key = target.key!;
    if (!this.#imports.has(key)) this.#imports.set(key, this.#symbols.findImport(key) ?? target);
    return this.#imports.get(key);
  }

  /** How far into its target it points. */
  offsetOf({ target, addend }: Relocation): number {
    return addend + (target?.kind === "external" ? this.#definitionOf(target).offset : 0);
  }

  #definitionOf(symbol: External): Definition {
    let definition = this.#definitions.get(symbol);
    if (definition) return definition;
    definition = this.#symbols.find(symbol.name) ?? this.#symbols.missing(symbol);
    if (definition.chunk.signature !== symbol.signature)
      throw new CannotSplit(`\`${symbol.name}\` is declared with two different types`);
    this.#definitions.set(symbol, definition);
    return definition;
  }
}

/** The definitions of several objects. A strong one wins over a weak one, and otherwise the first. */
export function mergeDefinitions(all: Iterable<ReadonlyMap<string, Definition>>): Map<string, Definition> {
  const merged = new Map<string, Definition>();
  for (const definitions of all) {
    definitions.forEach((definition, name) => {
      const earlier = merged.get(name);
      if (!earlier || (earlier.isWeak && !definition.isWeak)) merged.set(name, definition);
    });
  }
  return merged;
}
