import type { Diagnostic } from "@paxc/diagnostics";
import {
  attributeOf,
  entryOf,
  nameableTypes,
  parseType,
  resolveType,
  symbolsIn,
  type Crate,
  type CrateId,
  type Field,
  type Module,
  type Resolver,
  type Symbols,
  type TypeSymbol,
  type TypeSyntax,
} from "@paxc/rust";
import type { PaxField, PaxType, PaxTypes } from "../analysis.ts";
import { singletonTypeId } from "@paxc/pax";
import { settingsOf } from "./attributes.ts";
import { paxCrates } from "./crates.ts";
import { Identities } from "./identities.ts";
import type { RustReporter } from "./reporter.ts";

export class PaxTypeIndex implements PaxTypes {
  /** The crates in which a `#[pax]` type may be found, and a resolver that enters no other. */
  readonly crates: ReadonlySet<Crate>;
  readonly resolver: Resolver;
  readonly identities: Identities;
  readonly #symbols: Symbols;
  readonly #reporter: RustReporter;
  readonly #bySymbol = new Map<TypeSymbol, PaxType | undefined>();
  readonly #byCrate = new Map<CrateId, PaxType[]>();
  readonly #rustPaths = new Map<CrateId, Map<TypeSymbol, string>>();

  constructor(symbols: Symbols, reporter: RustReporter) {
    this.#symbols = symbols;
    this.#reporter = reporter;
    this.crates = paxCrates(symbols.graph);
    this.resolver = symbols.resolver({ enters: (crate) => this.crates.has(crate) });
    this.identities = new Identities(symbols, this.crates);
  }

  inCrate(crate: CrateId): readonly PaxType[] {
    return entryOf(this.#byCrate, crate, () =>
      this.#symbols
        .crate(crate)
        .modules.flatMap(({ types }) => [...types.values()])
        .flatMap((symbol) => this.of(symbol) ?? []),
    );
  }

  of(symbol: TypeSymbol): PaxType | undefined {
    const { declaration } = symbol;
    const isPax =
      (declaration.kind === "struct" || declaration.kind === "enum") && attributeOf(declaration, "pax");
    return isPax ? entryOf(this.#bySymbol, symbol, () => this.#describe(symbol)) : undefined;
  }

  libraries(): readonly Crate[] {
    return [...this.crates]
      .filter(({ id }) => id !== this.#symbols.graph.root && this.inCrate(id).length > 0)
      .sort((first, second) => (first.id < second.id ? -1 : 1));
  }

  rustPath({ symbol }: PaxType, from: CrateId): string | undefined {
    return entryOf(this.#rustPaths, from, () =>
      nameableTypes(this.resolver, this.#symbols.crate(from).root),
    ).get(symbol);
  }

  /** The `#[pax]` type that rustc takes a type for. */
  named(module: Module, type: string | TypeSyntax): PaxType | undefined {
    const resolved = resolveType(this.resolver, module, type);
    return resolved.kind === "path" && resolved.target?.kind === "type"
      ? this.of(resolved.target)
      : undefined;
  }

  #describe(symbol: TypeSymbol): PaxType {
    const { module, declaration } = symbol;
    const diagnostics: Diagnostic[] = [];
    const settings = settingsOf(declaration, (span, message, hint) => {
      diagnostics.push(this.#reporter.diagnose("invalid-attribute", module, span, message, hint));
    });
    const fields = declaration.kind === "struct" ? declaration.fields : [];
    const methods = once(() => this.#symbols.methodsOf(symbol));
    return {
      name: declaration.name,
      symbol,
      crate: module.crate,
      module,
      typeId: singletonTypeId(this.identities.typePath(symbol), declaration.name),
      modulePath: this.identities.modulePath(module),
      generics: declaration.generics,
      fields: fields.map((field) => this.#describeField(module, field)),
      ...settings,
      diagnostics,
      get methods() {
        return methods();
      },
    };
  }

  /** Other types are looked up only on demand: they may lie in other crates, or lead back to this one. */
  #describeField(module: Module, field: Field): PaxField {
    const value = once(() => valueTypeOf(field));
    const paxType = once(() => this.named(module, value().type));
    const mentions = once(() =>
      symbolsIn(resolveType(this.resolver, module, field.type.text)).flatMap(
        (symbol) => this.of(symbol) ?? [],
      ),
    );
    return {
      ...field,
      isRustOnly: attributeOf(field, "pax")?.input?.text === "rust",
      get isPropertyWrapped() {
        return value().isPropertyWrapped;
      },
      get paxType() {
        return paxType();
      },
      get mentions() {
        return mentions();
      },
    };
  }
}

const fieldTypes = new WeakMap<Field, TypeSyntax>();

/** The type that templates see in a field. Like the macro, this goes by how the wrapper is spelt. */
export function valueTypeOf(field: Field): { type: TypeSyntax; isPropertyWrapped: boolean } {
  const type = entryOf(fieldTypes, field, () => parseType(field.type.text));
  const held = type.kind === "path" && type.path.at(-1)!.endsWith("Property") ? type.arguments[0] : undefined;
  return { type: held ?? type, isPropertyWrapped: held !== undefined };
}

function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}
