import { WasmReader } from "@paxc/wasm";
import type { Chunk, Definition, Relocation } from "./chunk.ts";
import { hashOf, HEAD_BYTES, KINDS, TARGET } from "./index-format.ts";
import type { Boundary } from "./reach.ts";

export interface EngineLayout {
  /** The first free slot of the table, and the first free address. */
  readonly slots: number;
  readonly end: number;
  /** What the app has to define, and where: the allocator, and the table of its components. */
  readonly wanted: readonly { name: string; signature: string; place: number; size: number }[];
  /** The `target_features` section, in base 64. */
  readonly features: string;
}

/** Chunks are given by the numbers of their records. */
export interface IndexSummary extends EngineLayout {
  readonly bound: readonly number[];
  readonly described: readonly number[];
  readonly exports: readonly (readonly [string, number])[];
  readonly describers: readonly (readonly [string, number])[];
}

/** Gives bytes of the index, in a buffer of their own. */
export type ReadPart = (start: number, length: number) => Uint8Array;

/** The engine's libraries, as an app's link sees them. index-format.ts describes the file. */
export class EngineIndex {
  readonly layout: IndexSummary;
  readonly #read: ReadPart;
  readonly #offsets: Uint32Array;
  readonly #names: Uint32Array;
  readonly #bindings: { start: number; length: number };
  readonly #chunks = new Map<number, Chunk>();
  readonly #found = new Map<string, Definition>();

  constructor(read: ReadPart) {
    const numbers = (start: number, length: number) =>
      new Uint32Array(read(start, length).buffer, 0, length / 4);
    const [summary = 0, offsets = 0, names = 0, bindings = 0] = numbers(0, HEAD_BYTES);
    this.#read = read;
    this.layout = JSON.parse(Buffer.from(read(HEAD_BYTES, summary)).toString());
    this.#offsets = numbers(HEAD_BYTES + summary, offsets);
    this.#names = numbers(HEAD_BYTES + summary + offsets, names);
    this.#bindings = { start: HEAD_BYTES + summary + offsets + names, length: bindings };
  }

  /** What wasm-bindgen's macro wrote in the libraries. */
  bindings(): Uint8Array {
    return this.#read(this.#bindings.start, this.#bindings.length);
  }

  boundary(): Boundary {
    const { bound, described, exports, describers } = this.layout;
    const named = (list: IndexSummary["exports"]) =>
      new Map(list.map(([name, it]) => [name, this.chunk(it)]));
    return {
      bound: bound.map((it) => this.chunk(it)),
      described: described.map((it) => this.chunk(it)),
      exports: named(exports),
      describers: named(describers),
    };
  }

  /** By a symbol, or by the key of an import. */
  find(name: string): Definition | undefined {
    if (this.#found.has(name)) return this.#found.get(name);
    const [hash, size] = [hashOf(name), this.#names.length / 2];
    for (let at = hash % size; this.#names[2 * at + 1] !== 0; at = (at + 1) % size) {
      const found = this.#names[2 * at] === hash && this.#definition(this.#names[2 * at + 1]! - 1, name);
      if (found) return this.#found.set(name, found).get(name);
    }
    return undefined;
  }

  chunk(number: number): Chunk {
    return this.#chunks.get(number) ?? this.#add(number, this.#record(number));
  }

  #definition(number: number, name: string): Definition | undefined {
    const record = this.#chunks.has(number) ? undefined : this.#record(number);
    if (record && KINDS[record.slice()[0]!] === "alias") {
      record.byte();
      if (record.text() !== name) return undefined;
      return { chunk: this.chunk(record.number()), offset: record.number(), isWeak: false };
    }
    const chunk = record ? this.#add(number, record) : this.chunk(number);
    const isIt = (chunk.kind === "import" ? chunk.key : chunk.name) === name;
    return isIt ? { chunk, offset: 0, isWeak: false } : undefined;
  }

  #record(number: number): WasmReader {
    const [start, end] = [this.#offsets[number]!, this.#offsets[number + 1]!];
    return new WasmReader(this.#read(this.#bindings.start + this.#bindings.length + start, end - start));
  }

  #add(number: number, record: WasmReader): Chunk {
    return this.#chunks.set(number, new IndexedChunk(record, this)).get(number)!;
  }
}

/** Its relocations are read on demand, since they lead to more records. */
class IndexedChunk implements Chunk {
  readonly kind: Chunk["kind"];
  readonly name: string;
  readonly key: string | undefined;
  readonly module: string;
  readonly signature: string;
  readonly alignment: number;
  readonly place: number | undefined;
  readonly bytes: Uint8Array;
  readonly #rest: WasmReader;
  readonly #index: EngineIndex;
  #relocations: readonly Relocation[] | undefined;

  constructor(record: WasmReader, index: EngineIndex) {
    this.kind = KINDS[record.byte()] as Chunk["kind"];
    this.name = record.text();
    const key = record.text();
    this.key = key === "=" ? this.name : key || undefined;
    this.module = record.text();
    this.signature = record.text();
    this.alignment = record.number();
    this.place = record.number() || undefined;
    this.bytes = record.sized();
    this.#rest = record;
    this.#index = index;
  }

  get relocations(): readonly Relocation[] {
    return (this.#relocations ??= this.#rest.list((reader) => this.#relocation(reader)));
  }

  #relocation(reader: WasmReader): Relocation {
    const [type, offset, addend, named] = [
      reader.number(),
      reader.number(),
      reader.signed(),
      reader.number(),
    ];
    if (named === TARGET.none) return { type, offset, addend, target: undefined, signature: reader.text() };
    const target =
      named === TARGET.external
        ? ({ kind: "external", name: reader.text(), signature: reader.text() } as const)
        : this.#index.chunk(named - TARGET.firstChunk);
    return { type, offset, addend, target, signature: "" };
  }
}
