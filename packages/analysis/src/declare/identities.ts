import { STD_PACKAGE } from "@paxc/pax";
import { entryOf, type Crate, type Module, type Resolver, type Symbols, type TypeSymbol } from "@paxc/rust";
import { manifestNames } from "./crates.ts";

interface Export {
  readonly depth: number;
  readonly path: string;
}

/**
 * The paths that name modules and types in a manifest. A type has the path of its declaration, unless the
 * root crate cannot use that path; then it has that of a `pub use` which names it.
 */
export class Identities {
  readonly #root: Crate;
  readonly #symbols: Symbols;
  readonly #names: Map<Crate, string>;
  /** The root, pax-std and the root's own dependencies. */
  readonly #nameable: Set<Crate>;
  readonly #resolver: Resolver;
  readonly #exports = new Map<Crate, Map<TypeSymbol, Export>>();

  constructor(symbols: Symbols, crates: ReadonlySet<Crate>) {
    const { graph } = symbols;
    this.#root = graph.crates[graph.root]!;
    this.#symbols = symbols;
    this.#names = manifestNames(graph, crates);
    const direct = new Set([graph.root, ...Object.values(this.#root.dependencies)]);
    this.#nameable = new Set(
      [...crates].filter(({ id, packageName }) => direct.has(id) || packageName === STD_PACKAGE),
    );
    this.#resolver = symbols.resolver({ enters: (crate) => crates.has(crate), ignoresGlobs: true });
  }

  modulePath({ crate, path }: Module): string {
    return [this.#names.get(crate) ?? crate.libName, ...path].join("::");
  }

  typePath(symbol: TypeSymbol): string {
    const { module, declaration } = symbol;
    const exported = this.#isOpen(module) ? undefined : this.#exportOf(symbol);
    return exported?.path ?? `${this.modulePath(module)}::${declaration.name}`;
  }

  #exportOf(symbol: TypeSymbol): Export | undefined {
    const { crate } = symbol.module;
    if (this.#nameable.has(crate)) return this.#exportsOf(crate).get(symbol);
    return [...this.#nameable].map((other) => this.#exportsOf(other).get(symbol)).reduce(better, undefined);
  }

  #exportsOf(crate: Crate): Map<TypeSymbol, Export> {
    return entryOf(this.#exports, crate, () => {
      const exports = new Map<TypeSymbol, Export>();
      for (const module of this.#symbols.crate(crate.id).modules.filter((module) => this.#isOpen(module))) {
        for (const item of module.body.imports) {
          const target =
            item.name && item.visibility === "public" && this.#resolver.resolveImport(module, item);
          if (!target || target.kind !== "type") continue;
          const found = { depth: module.path.length, path: `${this.modulePath(module)}::${item.name}` };
          exports.set(target, better(exports.get(target), found)!);
        }
      }
      return exports;
    });
  }

  /** Pax's own test of whether the root crate can name a module, which is rougher than rustc's. */
  #isOpen({ crate, parent, declaration }: Module): boolean {
    if (!parent || !declaration) return this.#nameable.has(crate);
    const { visibility } = declaration;
    const isOwn = crate === this.#root && (visibility !== "private" || !parent.parent);
    return (visibility === "public" || isOwn) && this.#isOpen(parent);
  }
}

function better(first: Export | undefined, second: Export | undefined): Export | undefined {
  if (!first || !second) return first ?? second;
  if (first.depth !== second.depth) return first.depth < second.depth ? first : second;
  return first.path <= second.path ? first : second;
}
