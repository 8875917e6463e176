import { readArchive, type Archive } from "./archive.ts";
import { CannotSplit, isRustSymbol, type Chunk, type Definition, type External } from "./chunk.ts";
import type { EditLineTable } from "./debug-info.ts";
import type { EngineIndex } from "./engine-index.ts";
import { ObjectFile } from "./object-file.ts";
import { mergeDefinitions, type Symbols } from "./resolver.ts";

/** A dependency that is not part of the engine. An object in it is read when one of its symbols is wanted. */
export class Library {
  readonly objects: ReadonlyMap<number, ObjectFile>;
  readonly #archive: Archive;
  #symbols: ReadonlyMap<string, number> | undefined;

  constructor(bytes: Buffer, id: string) {
    this.#archive = readArchive(bytes);
    this.objects = new Map(
      [...this.#archive.members].map(([at, it]) => [at, new ObjectFile(it, `${id} ${at}`)]),
    );
  }

  find(name: string): Definition | undefined {
    const member = (this.#symbols ??= this.#archive.symbols()).get(name);
    return member === undefined ? undefined : this.objects.get(member)?.definitions.get(name);
  }
}

/** All that is linked with the engine. */
export interface AppInputs {
  /** The objects of the user's own crates. */
  readonly objects: readonly ObjectFile[];
  readonly libraries: readonly Library[];
  /** What rustc has the linker export, of the engine too. */
  readonly exports: readonly string[];
  /** Has the module hold the debug information of `objects`, with each line table as this leaves it. */
  readonly debugInfo?: EditLineTable | undefined;
}

/** What `print!` and `eprint!` call, in either of rustc's schemes for symbols. On the web, both discard their text. */
const PRINT = /3std2io5stdio(?:6_?_print|7_?_eprint)(?:17h\w{16}E)?$/;
/** `crates/paxc-reload/src/web/output.rs` has it. */
const OUR_PRINT = "paxc_print";

export class AppSymbols implements Symbols {
  readonly #own: ReadonlyMap<string, Definition>;
  readonly #libraries: readonly Library[];
  readonly #engine: EngineIndex;

  constructor({ objects, libraries }: AppInputs, engine: EngineIndex) {
    this.#own = mergeDefinitions(objects.map((it) => it.definitions));
    this.#libraries = libraries;
    this.#engine = engine;
    for (const name of this.#own.keys()) if (!isRustSymbol(name)) this.find(name);
  }

  find(name: string): Definition | undefined {
    const print = PRINT.test(name) ? this.#engine.find(OUR_PRINT) : undefined;
    if (print) return print;
    // Rust's own names are unique, so the quickest place is asked first.
    if (isRustSymbol(name)) return this.#own.get(name) ?? this.#engine.find(name) ?? this.findInApp(name);
    const [own, engines] = [this.findInApp(name), this.#engine.find(name)];
    if (!own || engines?.chunk.place === undefined) return own ?? engines;
    if (own.isWeak) return engines;
    throw new CannotSplit(`it defines \`${name}\`, which the engine has too`);
  }

  findInApp(name: string): Definition | undefined {
    let found = this.#own.get(name);
    for (const library of this.#libraries) found ??= library.find(name);
    return found;
  }

  findImport(key: string): Chunk | undefined {
    return this.#engine.find(key)?.chunk;
  }

  missing({ name }: External): never {
    throw new CannotSplit(`nothing defines \`${name}\``);
  }
}
