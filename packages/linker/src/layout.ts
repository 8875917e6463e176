import { latin1, type Chunk } from "./chunk.ts";
import type { EngineLayout } from "./engine-index.ts";
import { aligned } from "./shared-imports.ts";

/**
 * The slots and addresses of an app's chunks. What one link is given, later ones keep, so that a running page's
 * pointers stay good. Nothing is given out twice.
 */
export class Layout {
  slots: number;
  end: number;
  readonly #slots = new Map<string, number>();
  readonly #statics = new Map<string, { readonly address: number; readonly size: number }>();
  readonly #constants = new Map<string, number>();
  readonly #words = new Map<string, number>();

  constructor({ slots, end }: EngineLayout) {
    this.slots = slots;
    this.end = end;
  }

  slotOf({ key }: Chunk): number {
    if (!this.#slots.has(key!)) this.#slots.set(key!, this.slots++);
    return this.#slots.get(key!)!;
  }

  /** Of data that has a name. It stays where it was while it has the same size. */
  addressOfStatic({ key, bytes, alignment }: Chunk): number {
    const known = this.#statics.get(key!);
    if (known?.size === bytes.length && known.address % alignment === 0) return known.address;
    const address = this.#take(bytes.length, alignment);
    this.#statics.set(key!, { address, size: bytes.length });
    return address;
  }

  /** Equal constants share an address, so one that has not changed takes no more memory. */
  addressOfConstant(relocated: Uint8Array, alignment: number): number {
    const content = `${alignment} ${latin1(relocated)}`;
    if (!this.#constants.has(content)) this.#constants.set(content, this.#take(relocated.length, alignment));
    return this.#constants.get(content)!;
  }

  /** Four bytes for the linker's own use, which start as zero. */
  word(name: string): number {
    if (!this.#words.has(name)) this.#words.set(name, this.#take(4, 4));
    return this.#words.get(name)!;
  }

  #take(size: number, alignment: number): number {
    const address = aligned(this.end, alignment);
    this.end = address + size;
    return address;
  }
}
