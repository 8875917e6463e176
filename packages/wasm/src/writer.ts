import { HEADER_LENGTH, WasmReader } from "./reader.ts";

/** Builds part of a wasm module. */
export class WasmWriter {
  #buffer: Buffer;
  #length = 0;

  constructor(capacity = 64) {
    this.#buffer = Buffer.allocUnsafe(capacity);
  }

  static module(like: Uint8Array, sections: readonly { id: number; bytes: Uint8Array }[]): Buffer {
    const writer = new WasmWriter(sections.reduce((sum, { bytes }) => sum + bytes.length + 6, HEADER_LENGTH));
    writer.bytes(like.subarray(0, HEADER_LENGTH));
    for (const { id, bytes } of sections) writer.number(id).sized(bytes);
    return writer.finish();
  }

  number(value: number): this {
    this.#reserve(5);
    let rest = value;
    for (; rest > 127; rest >>>= 7) this.#buffer[this.#length++] = rest | 128;
    this.#buffer[this.#length++] = rest;
    return this;
  }

  get length(): number {
    return this.#length;
  }

  signed(value: number): this {
    this.#reserve(5);
    let rest = value;
    for (; rest > 63 || rest < -64; rest >>= 7) this.#buffer[this.#length++] = rest | 128;
    this.#buffer[this.#length++] = rest & 127;
    return this;
  }

  text(text: string): this {
    const length = Buffer.byteLength(text);
    this.number(length).#reserve(length);
    this.#length += this.#buffer.write(text, this.#length);
    return this;
  }

  /** The bytes written last, to be changed before any more are. */
  last(count: number): Uint8Array {
    return this.#buffer.subarray(this.#length - count, this.#length);
  }

  bytes(bytes: ArrayLike<number>): this {
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
    return this;
  }

  sized(bytes: ArrayLike<number>): this {
    return this.number(bytes.length).bytes(bytes);
  }

  /** A count, and what `write` writes for each. */
  list<Item>(items: readonly Item[], write: (item: Item, writer: this) => unknown): this {
    this.number(items.length);
    for (const item of items) write(item, this);
    return this;
  }

  finish(): Buffer {
    return this.#buffer.subarray(0, this.#length);
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.#length + count));
    larger.set(this.finish());
    this.#buffer = larger;
  }
}

/** A list that has been written, with `count` more items after its own. */
export function extendedList(
  list: Uint8Array,
  count: number,
  write: (writer: WasmWriter) => unknown,
): Buffer {
  const reader = new WasmReader(list);
  const writer = new WasmWriter(list.length + 64).number(reader.number() + count);
  write(writer.bytes(reader.slice(reader.position)));
  return writer.finish();
}
