import { demangleAny, SECTION, WasmWriter } from "@paxc/wasm";
import { RELOCATION, type Chunk } from "./chunk.ts";
import type { Resolver } from "./resolver.ts";

const HEADER = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
export const OPCODE = {
  ...{ unreachable: 0x00, if: 0x04, end: 0x0b, call: 0x10, callIndirect: 0x11 },
  ...{ localGet: 0x20, localSet: 0x21, load: 0x28, store: 0x36 },
  ...{ constant: 0x41, notEqual: 0x47, add: 0x6a },
};
export const I32 = 0x7f;
export const PAGE = 65536;

/** Where one module finds what its chunks name. */
export interface Places {
  indexOf(callee: Chunk): number;
  slotOf(chunk: Chunk): number;
  addressOf(chunk: Chunk): number;
}

export interface Section {
  readonly id: number;
  readonly bytes: Uint8Array;
}

export function parameterCount(signature: string): number {
  return signature.charCodeAt(1);
}

export function customSection(name: string, ...content: Uint8Array[]): Section {
  const writer = new WasmWriter().text(name);
  for (const part of content) writer.bytes(part);
  return { id: SECTION.custom, bytes: writer.finish() };
}

/** Gathers a module's functions. All its imports must be added before the first that it defines. */
export class ModuleBuilder {
  readonly #types = new Map<string, number>();
  readonly #imports = new WasmWriter();
  #importCount = 0;
  #functionCount = 0;
  readonly #defined: number[] = [];
  readonly #code = new WasmWriter(1 << 16);
  readonly #names = new WasmWriter(1 << 16);
  readonly #slots: [slot: number, index: number][] = [];

  /** The index that the next function will have. */
  get nextIndex(): number {
    return this.#functionCount;
  }

  typeOf(signature: string): number {
    if (!this.#types.has(signature)) this.#types.set(signature, this.#types.size);
    return this.#types.get(signature)!;
  }

  addImport(module: string, name: string, description: readonly number[]): void {
    this.#imports.text(module).text(name).bytes(description);
    this.#importCount++;
  }

  importFunction(module: string, name: string, signature: string): number {
    this.addImport(module, name, [0]);
    this.#imports.number(this.typeOf(signature));
    return this.#functionCount++;
  }

  addFunction(name: string, signature: string, body: Uint8Array): number {
    this.#defined.push(this.typeOf(signature));
    this.#code.sized(body);
    this.#names.number(this.#functionCount).sized(demangleAny(name));
    return this.#functionCount++;
  }

  addChunk(chunk: Chunk, resolver: Resolver, places: Places): number {
    const index = this.addFunction(chunk.name, chunk.signature, chunk.bytes);
    this.relocate(this.#code.last(chunk.bytes.length), chunk, resolver, places);
    return index;
  }

  /** Adds a function that passes its arguments to another, or to whatever a slot holds by then. */
  addForwarder({ name, signature }: Chunk, to: { index: number } | { slot: number }): number {
    const body = new WasmWriter().number(0);
    for (let at = 0; at < parameterCount(signature); at++) body.number(OPCODE.localGet).number(at);
    if ("index" in to) body.number(OPCODE.call).number(to.index);
    else {
      body.number(OPCODE.constant).signed(to.slot);
      body.number(OPCODE.callIndirect).number(this.typeOf(signature)).number(0);
    }
    return this.addFunction(name, signature, body.number(OPCODE.end).finish());
  }

  fillSlot(slot: number, index: number): void {
    this.#slots.push([slot, index]);
  }

  /** Overwrites each relocation in a copy of the chunk's bytes. */
  relocate(copy: Uint8Array, chunk: Chunk, resolver: Resolver, places: Places): void {
    for (const relocation of chunk.relocations) {
      const { type, offset } = relocation;
      const target = resolver.targetOf(relocation);
      let value = 0;
      if (type === RELOCATION.call) value = places.indexOf(target!);
      else if (type === RELOCATION.type) value = this.typeOf(relocation.signature);
      else if (type <= RELOCATION.slotInData) value = places.slotOf(target!);
      else if (target) value = places.addressOf(target) + resolver.offsetOf(relocation);

      if (type === RELOCATION.slotInData || type === RELOCATION.addressInData) {
        for (let at = 0; at < 4; at++) copy[offset + at] = value >> (8 * at);
        continue;
      }
      for (let at = 0; at < 4; at++) copy[offset + at] = (value >> (7 * at)) | 128;
      copy[offset + 4] = type === RELOCATION.offsetInCode ? value >>> 28 : (value >> 28) & 127;
    }
  }

  /** `moreNames` are further parts of the name section. */
  finish(others: readonly Section[], moreNames: Uint8Array = new Uint8Array()): Buffer {
    const counted = (count: number, items: WasmWriter) =>
      Buffer.concat([new WasmWriter().number(count).finish(), items.finish()]);
    const types = new WasmWriter().list([...this.#types.keys()], (it, to) =>
      to.bytes(Buffer.from(it, "latin1")),
    );
    const names = new WasmWriter().number(1).sized(counted(this.#defined.length, this.#names));
    const sections = [
      { id: SECTION.types, bytes: types.finish() },
      { id: SECTION.imports, bytes: counted(this.#importCount, this.#imports) },
      {
        id: SECTION.functions,
        bytes: new WasmWriter().list(this.#defined, (it, to) => to.number(it)).finish(),
      },
      { id: SECTION.elements, bytes: this.#elements() },
      { id: SECTION.code, bytes: counted(this.#defined.length, this.#code) },
      customSection("name", names.finish(), moreNames),
      ...others,
    ];
    const rank = ({ id }: Section) => (id === SECTION.custom ? 100 : id);
    return WasmWriter.module(
      HEADER,
      sections.sort((a, b) => rank(a) - rank(b)),
    );
  }

  /** A segment for each run of slots. */
  #elements(): Buffer {
    const runs: { first: number; indices: number[] }[] = [];
    for (const [slot, index] of this.#slots.sort(([a], [b]) => a - b)) {
      const run = runs.at(-1);
      if (run && run.first + run.indices.length === slot) run.indices.push(index);
      else runs.push({ first: slot, indices: [index] });
    }
    const writer = new WasmWriter().list(runs, ({ first, indices }, to) =>
      activeAt(first, to).list(indices, (it) => to.number(it)),
    );
    return writer.finish();
  }
}

function activeAt(offset: number, writer: WasmWriter): WasmWriter {
  return writer.number(0).number(OPCODE.constant).signed(offset).number(OPCODE.end);
}

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** Joins the segments that lie side by side. What is between others stays as it is. */
export function dataSection(segments: readonly Segment[]): Section {
  const runs: { address: number; end: number; parts: Uint8Array[] }[] = [];
  for (const { address, bytes } of segments.toSorted((a, b) => a.address - b.address)) {
    if (runs.at(-1)?.end !== address) runs.push({ address, end: address, parts: [] });
    runs.at(-1)!.parts.push(bytes);
    runs.at(-1)!.end += bytes.length;
  }
  const writer = new WasmWriter(1 << 16).list(runs, ({ address, end, parts }, to) => {
    activeAt(address, to).number(end - address);
    for (const part of parts) to.bytes(part);
  });
  return { id: SECTION.data, bytes: writer.finish() };
}
