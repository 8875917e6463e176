const utf8 = new TextEncoder();

/** The scalars of the engine's binary format, written to a buffer that grows. */
export class ByteWriter {
  #bytes = new Uint8Array(1 << 16);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  byte(value: number): void {
    this.#reserve(1);
    this.#bytes[this.#length++] = value;
  }

  /** Seven bits to a byte, lowest first. Division, because shifts stop at 32 bits. */
  unsigned(value: number): void {
    this.#reserve(8);
    for (; value >= 0x80; value = Math.floor(value / 0x80)) {
      this.#bytes[this.#length++] = (value % 0x80) | 0x80;
    }
    this.#bytes[this.#length++] = value;
  }

  largeUnsigned(value: bigint): void {
    for (; value >= 0x80n; value >>= 7n) this.byte(Number(value & 0x7fn) | 0x80);
    this.byte(Number(value));
  }

  float32(value: number): void {
    this.#reserve(4);
    this.#view.setFloat32(this.#length, value, true);
    this.#length += 4;
  }

  float64(value: number): void {
    this.#reserve(8);
    this.#view.setFloat64(this.#length, value, true);
    this.#length += 8;
  }

  /** Its length in bytes, then UTF-8. Nearly all text is ASCII, so that length is tried first. */
  text(value: string): void {
    const start = this.#length;
    const written = this.#textOfLength(value, value.length);
    if (written === value.length) return;
    this.#length = start;
    this.#textOfLength(value, written);
  }

  raw(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Gives what `write` writes, and leaves it out. */
  aside(write: () => void): Uint8Array {
    const start = this.#length;
    write();
    const written = this.#bytes.slice(start, this.#length);
    this.#length = start;
    return written;
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }

  #textOfLength(value: string, length: number): number {
    this.unsigned(length);
    this.#reserve(value.length * 3);
    const { written } = utf8.encodeInto(value, this.#bytes.subarray(this.#length));
    this.#length += written;
    return written;
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = new Uint8Array((this.#length + count) * 2);
    larger.set(this.#bytes);
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}
