import { WasmWriter } from "@paxc/wasm";
import type { Chunk, Definition, Relocation } from "./chunk.ts";
import type { EngineLayout, IndexSummary } from "./engine-index.ts";
import { hashOf, KINDS, TARGET } from "./index-format.ts";
import type { Boundary } from "./reach.ts";
import type { Resolver } from "./resolver.ts";

export interface IndexContents {
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly resolver: Resolver;
  readonly places: ReadonlyMap<Chunk, number>;
  readonly boundary: Boundary;
  readonly layout: EngineLayout;
  readonly bindings: Uint8Array;
}

export function writeIndex(contents: IndexContents): Uint8Array {
  const { definitions, resolver, places, boundary, layout, bindings } = contents;
  const numbers = new Map<Chunk, number>();
  const numberOf = (chunk: Chunk) => numbers.get(chunk) ?? numbers.set(chunk, numbers.size).size - 1;
  for (const { chunk } of definitions.values()) numberOf(chunk);
  const named = (chunks: ReadonlyMap<string, Chunk>) =>
    [...chunks].map(([name, it]) => [name, numberOf(it)] as const);
  const summary: IndexSummary = {
    ...layout,
    bound: boundary.bound.map(numberOf),
    described: boundary.described.map(numberOf),
    exports: named(boundary.exports),
    describers: named(boundary.describers),
  };

  const records = new WasmWriter(1 << 24);
  function writeRelocation(relocation: Relocation): void {
    const { type, offset, addend, target, signature } = relocation;
    const found = target?.kind === "external" ? definitions.get(target.name) : undefined;
    records
      .number(type)
      .number(offset)
      .signed(addend + (found?.offset ?? 0));
    if (!target) records.number(TARGET.none).text(signature);
    else if (target.kind === "import")
      records.number(TARGET.firstChunk + numberOf(resolver.targetOf(relocation)!));
    else if (target.kind !== "external") records.number(TARGET.firstChunk + numberOf(target));
    else if (found) records.number(TARGET.firstChunk + numberOf(found.chunk));
    else records.number(TARGET.external).text(target.name).text(target.signature);
  }
  const offsets: number[] = [];
  const names: [name: string, number: number][] = [];
  // The map grows as the loop finds the chunks that have no global name.
  for (const [chunk, number] of numbers) {
    const { kind, name, key, module, signature, alignment, bytes, relocations } = chunk;
    offsets.push(records.length);
    records
      .number(KINDS.indexOf(kind))
      .text(name)
      .text(key === name ? "=" : (key ?? ""))
      .text(module);
    records
      .text(signature)
      .number(alignment)
      .number(places.get(chunk) ?? 0);
    records.sized(bytes).list(relocations, writeRelocation);
    if (kind === "import") names.push([key!, number]);
  }
  for (const [name, { chunk, offset }] of definitions) {
    if (name === chunk.name && offset === 0) names.push([name, numberOf(chunk)]);
    else {
      names.push([name, offsets.push(records.length) - 1]);
      records.number(KINDS.indexOf("alias")).text(name).number(numberOf(chunk)).number(offset);
    }
  }
  offsets.push(records.length);

  const json = Buffer.from(JSON.stringify(summary));
  const parts = [json, bytesOf(Uint32Array.from(offsets)), bytesOf(hashTable(names)), bindings];
  return Buffer.concat([bytesOf(Uint32Array.from(parts, (it) => it.length)), ...parts, records.finish()]);
}

function hashTable(names: readonly (readonly [string, number])[]): Uint32Array {
  const size = 2 * names.length + 1;
  const table = new Uint32Array(2 * size);
  for (const [name, number] of names) {
    const hash = hashOf(name);
    let at = hash % size;
    while (table[2 * at + 1] !== 0) at = (at + 1) % size;
    table.set([hash, number + 1], 2 * at);
  }
  return table;
}

function bytesOf(numbers: Uint32Array): Uint8Array {
  return new Uint8Array(numbers.buffer);
}
