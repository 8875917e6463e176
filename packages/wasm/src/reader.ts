export const HEADER_LENGTH = 8;

export const SECTION = {
  custom: 0,
  types: 1,
  imports: 2,
  functions: 3,
  tables: 4,
  memories: 5,
  globals: 6,
  exports: 7,
  start: 8,
  elements: 9,
  code: 10,
  data: 11,
} as const;

export const UTF8 = new TextDecoder();

export interface Section {
  readonly id: number;
  readonly content: WasmReader;
}

/** A cursor over part of a wasm module. */
export class WasmReader {
  readonly #bytes: Uint8Array;
  #buffer: Buffer | undefined;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  static sectionsOf(module: Uint8Array): Iterable<Section> {
    // A Buffer is several times slower to take parts of.
    return new WasmReader(
      new Uint8Array(module.buffer, module.byteOffset + HEADER_LENGTH, module.length - HEADER_LENGTH),
    ).sections();
  }

  get length(): number {
    return this.#bytes.length;
  }

  get isAtEnd(): boolean {
    return this.#at >= this.length;
  }

  get position(): number {
    return this.#at;
  }

  set position(at: number) {
    this.#at = at;
  }

  /** What lies between two positions. */
  slice(start = 0, end = this.length): Uint8Array {
    return this.#bytes.subarray(start, end);
  }

  byte(): number {
    if (this.#at >= this.length) throw new RangeError("the wasm module ends too soon");
    return this.#bytes[this.#at++]!;
  }

  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const next = this.byte();
      value += (next & 127) * scale;
      if (next < 128) return value;
    }
  }

  signed(): number {
    const start = this.#at;
    const value = this.number();
    return this.#bytes[this.#at - 1]! & 64 ? value - 128 ** (this.#at - start) : value;
  }

  /** A length, and that many bytes. */
  sized(): Uint8Array {
    const length = this.number();
    return this.#bytes.subarray(this.#at, (this.#at += length));
  }

  text(): string {
    const length = this.number();
    // Several times as fast as a TextDecoder, on the short names that objects are full of.
    this.#buffer ??= Buffer.from(this.#bytes.buffer, this.#bytes.byteOffset, this.#bytes.length);
    return length === 0 ? "" : this.#buffer.toString("utf8", this.#at, (this.#at += length));
  }

  /** A count, and that many items. */
  list<Item>(read: (reader: this) => Item): Item[] {
    return Array.from({ length: this.number() }, () => read(this));
  }

  *sections(): Iterable<Section> {
    while (this.#at < this.length) yield { id: this.byte(), content: new WasmReader(this.sized()) };
  }
}
