import type { Declarations, PaxTypes, ProjectInput } from "@paxc/analysis";
import { adviceFrom, diagnose, placeOf } from "@paxc/diagnostics";
import type { Code, Diagnostic, Hint, SourceFile, Span } from "@paxc/diagnostics";
import { once } from "@paxc/pax/language";
import { entryOf, Symbols, type Crate, type External, type Module, type TypeSymbol } from "@paxc/rust";
import { HARMLESS, macrosAmong } from "../components/unseen-methods.ts";
import { RustTypes } from "../types/rust-types.ts";

/** What the checks of `#[pax]` declarations share. */
export class DeclarationContext {
  readonly types: PaxTypes;
  readonly rust: RustTypes;
  readonly diagnostics: Diagnostic[] = [];
  readonly #input: ProjectInput;
  readonly #symbols: Symbols;
  readonly #files = new Map<string, SourceFile>();
  readonly #mayImplement = new Map<Crate, boolean>();
  /** Apart from the analysis's own, which would take the faults of any crate that is read for the project's. */
  readonly #everyCrate = once(() => new Symbols(this.#input.graph, this.#input.sources, this.#input.memo));

  constructor(input: ProjectInput, { types, symbols }: Declarations) {
    this.#input = input;
    this.#symbols = symbols;
    this.types = types;
    this.rust = RustTypes.of(types);
  }

  report(code: Code, module: Module, span: Span, message: string, hint: Hint): void {
    const source = this.#fileOf(module);
    const place = placeOf(source, span);
    this.diagnostics.push(diagnose(code, place, message, adviceFrom(hint, source, place)));
  }

  /** Another crate's macro may rewrite it. */
  hasUnknownAttributes({ declaration }: TypeSymbol): boolean {
    return macrosAmong(declaration.attributes ?? []).some((name) => !HARMLESS.has(name));
  }

  /** Whether the engine's conversions may be implemented for it, in its crate's own words or by a macro. */
  mayConvertByHand(symbol: TypeSymbol): boolean {
    const { crate } = symbol.module;
    const mayImplement = entryOf(this.#mayImplement, crate, () => {
      const { modules, diagnostics } = this.#symbols.crate(crate.id);
      const callsMacros = ({ body }: Module) => body.macroCalls.some(({ name }) => !HARMLESS.has(name));
      return (
        diagnostics.length > 0 ||
        modules.some((it) => callsMacros(it) || this.#fileOf(it).text.includes("ToPaxValue"))
      );
    });
    return mayImplement || this.hasUnknownAttributes(symbol);
  }

  /** The struct or enum behind a path, if it is declared in a crate that knows nothing of Pax. */
  inPlainCrate({ path }: External, from: Module): TypeSymbol | undefined {
    const { crates } = this.#input.graph;
    const named = Object.values(from.crate.dependencies)
      .map((id) => crates[id]!)
      .filter(({ libName }) => libName === path[0]);
    if (named.length !== 1 || this.#reachesPax(named[0]!)) return undefined;
    const symbols = this.#everyCrate();
    const found = symbols.resolvePath(symbols.crate(named[0]!.id).root, ["crate", ...path.slice(1)]);
    const isData = found?.kind === "type" && ["struct", "enum"].includes(found.declaration.kind);
    return isData ? found : undefined;
  }

  /** The engine's own crates count, since their types are the ones that it converts. */
  #reachesPax(crate: Crate): boolean {
    const { crates } = this.#input.graph;
    const reached = new Set([crate]);
    for (const { packageName, dependencies } of reached) {
      if (packageName.startsWith("pax-")) return true;
      for (const id of Object.values(dependencies)) reached.add(crates[id]!);
    }
    return false;
  }

  #fileOf({ file }: Module): SourceFile {
    return entryOf(this.#files, file, () => ({ path: file, text: this.#input.sources.read(file) ?? "" }));
  }
}
