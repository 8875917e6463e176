// Which chunks differ between two links, apart from the lines that panics name.
import { widthOf, type Chunk } from "@paxc/linker";
import type { Generation } from "./generation.ts";

/** A `Location` is a pointer to a file's name, its length, a line and a column. */
const LOCATION = { size: 16, fileEnd: 8 };
const RUST_FILE = /\.rs\0?$/;

export class Changes {
  /** The old link's chunks whose own bytes or references differ, or that are gone. */
  readonly edited = new Set<Chunk>();
  readonly #old: Generation;
  readonly #now: Generation;

  constructor(old: Generation, now: Generation) {
    this.#old = old;
    this.#now = now;
    for (const [key, chunk] of old.chunks) {
      const successor = now.chunks.get(key);
      if (!successor || !this.isSame(chunk, successor)) this.edited.add(chunk);
    }
  }

  /** Those of `edited` that the new link still has. */
  get rewritten(): Chunk[] {
    return [...this.edited].filter(({ key }) => this.#now.chunks.has(key!));
  }

  /** The old link's traced functions that may now behave differently, though nothing that they call were traced. */
  get affected(): Chunk[] {
    const { traced } = this.#old;
    const indirect = this.rewritten.filter((it) => !traced.has(it)).flatMap((it) => this.#old.usersOf(it));
    return [...new Set([...[...this.edited].filter((it) => traced.has(it)), ...indirect])];
  }

  isSame(before: Chunk, after: Chunk): boolean {
    if (before === after) return true;
    const { bytes, relocations } = before;
    if (bytes.length !== after.bytes.length || relocations.length !== after.relocations.length) return false;
    const [{ resolver: old }, { resolver: now }] = [this.#old.app, this.#now.app];
    const isSameBetween = (start: number, end: number) => {
      for (let at = start; at < end; at++) if (bytes[at] !== after.bytes[at]) return false;
      return true;
    };
    let start = 0;
    for (const [at, left] of relocations.entries()) {
      const right = after.relocations[at]!;
      if (left.type !== right.type || left.offset !== right.offset || left.signature !== right.signature)
        return false;
      if (old.offsetOf(left) !== now.offsetOf(right) || !isSameBetween(start, left.offset)) return false;
      const [from, to] = [old.targetOf(left), now.targetOf(right)];
      if (from?.key !== to?.key || (from && to && !from.key && !this.isSame(from, to))) return false;
      start = left.offset + widthOf(left);
    }
    return isSameBetween(start, this.#isLocation(before) ? LOCATION.fileEnd : bytes.length);
  }

  #isLocation({ key, bytes, relocations }: Chunk): boolean {
    if (key || bytes.length !== LOCATION.size || relocations.length !== 1 || relocations[0]!.offset > 0)
      return false;
    const file = this.#old.app.resolver.targetOf(relocations[0]!)!.bytes;
    return RUST_FILE.test(String.fromCharCode(...file.subarray(-4)));
  }
}
