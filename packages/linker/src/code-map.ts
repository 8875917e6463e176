import { SECTION, WasmReader } from "@paxc/wasm";
import type { Chunk } from "./chunk.ts";

/** Where a module's functions lie. An address counts from the start of its code section, as in DWARF. */
export class CodeMap {
  /** Where the code section's content starts in the module. */
  readonly #start: number;
  readonly #addresses = new Map<Chunk, number>();
  readonly #byIndex = new Map<number, Chunk>();

  /** `bodies` are the functions that the module defines, from `firstIndex` on. The linker's own have no chunk. */
  constructor(module: Uint8Array, firstIndex: number, bodies: readonly (Chunk | undefined)[]) {
    const code = [...WasmReader.sectionsOf(module)].find(({ id }) => id === SECTION.code)!.content;
    this.#start = code.slice().byteOffset - module.byteOffset;
    code.number();
    for (const [at, chunk] of bodies.entries()) {
      const { length } = code.sized();
      if (!chunk) continue;
      this.#addresses.set(chunk, code.position - length);
      this.#byIndex.set(firstIndex + at, chunk);
    }
  }

  addressOf(chunk: Chunk): number | undefined {
    return this.#addresses.get(chunk);
  }

  /** What a stack means by a function's index and an offset in the module. Undefined if the two do not agree. */
  find(index: number, offset: number): { readonly chunk: Chunk; readonly address: number } | undefined {
    const [chunk, address] = [this.#byIndex.get(index), offset - this.#start];
    if (!chunk) return undefined;
    const within = address - this.#addresses.get(chunk)!;
    return within >= 0 && within < chunk.bytes.length ? { chunk, address } : undefined;
  }
}
