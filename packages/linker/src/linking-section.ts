// An object's `linking` section, which names its functions and data, and so makes chunks of them.
import { WasmReader } from "@paxc/wasm";
import { isRustSymbol, NO_BYTES } from "./chunk.ts";
import type { Chunk, Definition, External, Relocation } from "./chunk.ts";
import type { ObjectImport, ObjectImports } from "./object-imports.ts";

const PART = { segments: 5, symbols: 8 };
const SYMBOL = { function: 0, data: 1, global: 2, section: 3, table: 5 };
const FLAG = { weak: 1, local: 2, undefined: 0x10, explicitName: 0x40 };
/** The module of every import that is meant for the linker. */
const LINKED = "env";

/** A function's body or a segment of data. `start` counts from its section's. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly address: number;
  readonly relocations: Relocation[];
  chunk: Chunk | undefined;
}

export interface Symbol {
  readonly target: Chunk | External | undefined;
  readonly offset: number;
  readonly isUnknown: boolean;
  /** This object's own definition of a weak symbol, which is what its debug information describes. */
  readonly weak?: Chunk;
  /** For a symbol that stands for one of the object's sections: which, counting from 0. */
  readonly section?: number;
}

interface Parts {
  readonly id: string;
  readonly imports: ObjectImports;
  /** The signatures of `functions`. */
  readonly types: readonly string[];
  readonly functions: readonly Piece[];
  readonly data: readonly Piece[];
}

export interface Contents {
  readonly symbols: readonly Symbol[];
  readonly chunks: readonly Chunk[];
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly data: readonly Piece[];
}

export function readLinking(section: Uint8Array, parts: Parts): Contents {
  const reader = new WasmReader(section);
  reader.number();
  const found = new Map([...reader.sections()].map(({ id, content }) => [id, content]));
  const segments = found.get(PART.segments)?.list(readSegment) ?? [];
  const table = new SymbolTable(parts, segments);
  const symbols = found.get(PART.symbols)?.list((it) => table.read(it)) ?? [];
  return { symbols, chunks: table.chunks, definitions: table.definitions, data: parts.data };
}

interface Segment {
  readonly isConstant: boolean;
  readonly alignment: number;
}

const CONSTANT_PREFIX = Buffer.from(".rodata");

function readSegment(reader: WasmReader): Segment {
  const [name, alignment] = [reader.sized(), 2 ** reader.number(), reader.number()];
  return { isConstant: CONSTANT_PREFIX.every((byte, at) => name[at] === byte), alignment };
}

class SymbolTable {
  readonly chunks: Chunk[] = [];
  readonly definitions = new Map<string, Definition>();
  readonly #parts: Parts;
  readonly #segments: readonly Segment[];

  constructor(parts: Parts, segments: readonly Segment[]) {
    this.#parts = parts;
    this.#segments = segments;
  }

  read(reader: WasmReader): Symbol {
    const [kind, flags] = [reader.byte(), reader.number()];
    if (kind === SYMBOL.data) return this.#data(reader, flags);
    const index = reader.number();
    if (kind === SYMBOL.section) return { target: undefined, offset: 0, isUnknown: true, section: index };
    const isNamed = !(flags & FLAG.undefined) || flags & FLAG.explicitName;
    const name = isNamed ? reader.text() : undefined;
    if (kind === SYMBOL.function) return this.#function(index, name, flags);
    const { globals, tables } = this.#parts.imports;
    const isKnown =
      (kind === SYMBOL.global && globals[index]?.name === "__stack_pointer") ||
      (kind === SYMBOL.table && tables[index]?.name === "__indirect_function_table");
    return { target: undefined, offset: 0, isUnknown: !isKnown };
  }

  #function(index: number, name: string | undefined, flags: number): Symbol {
    const { imports, functions, types } = this.#parts;
    const imported = imports.functions[index];
    if (imported?.module === LINKED) return external(name ?? imported.name, imported.signature);
    if (imported) return { target: importChunk(imported), offset: 0, isUnknown: false };
    const at = index - imports.functions.length;
    return this.#define(functions[at]!, "function", name!, flags, types[at]!, 1, 0);
  }

  #data(reader: WasmReader, flags: number): Symbol {
    const name = reader.text();
    if (flags & FLAG.undefined) return external(name, "");
    const [index, offset] = [reader.number(), reader.number(), reader.number()];
    const { isConstant, alignment } = this.#segments[index]!;
    const kind = isConstant ? "constant" : "variable";
    return this.#define(this.#parts.data[index]!, kind, name, flags, "", alignment, offset);
  }

  #define(
    piece: Piece,
    kind: Chunk["kind"],
    name: string,
    flags: number,
    signature: string,
    alignment: number,
    offset: number,
  ): Symbol {
    const [isLocal, isWeak] = [!!(flags & FLAG.local), !!(flags & FLAG.weak)];
    if (!piece.chunk) {
      const isAnonymous = kind === "constant" && /^(?:\.L|anon\.|alloc_|vtable\.)/.test(name);
      const unique = isLocal && !isRustSymbol(name) ? `${name} ${this.#parts.id}` : name;
      const { bytes, relocations } = piece;
      const key = isAnonymous ? undefined : unique;
      piece.chunk = {
        kind,
        name,
        key,
        module: "",
        signature,
        alignment,
        bytes,
        relocations,
        place: undefined,
      };
      this.chunks.push(piece.chunk);
    }
    if (!isLocal) this.definitions.set(name, { chunk: piece.chunk, offset, isWeak });
    // Another object's definition may take the place of a weak one.
    if (isWeak) return { ...external(name, signature), weak: piece.chunk };
    return { target: piece.chunk, offset, isUnknown: false };
  }
}

function external(name: string, signature: string): Symbol {
  return { target: { kind: "external", name, signature }, offset: 0, isUnknown: false };
}

function importChunk({ module, name, signature }: ObjectImport): Chunk {
  const key = `${name} ${signature} ${module}`;
  return {
    kind: "import",
    name,
    key,
    module,
    signature,
    alignment: 1,
    bytes: NO_BYTES,
    relocations: [],
    place: undefined,
  };
}
