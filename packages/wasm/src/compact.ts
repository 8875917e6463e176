import { wasmImports } from "./imports.ts";
import { UnknownFeature } from "./instructions.ts";
import { SECTION, WasmReader } from "./reader.ts";
import { linkedBody, linkedSection, relinked, type Linked } from "./references.ts";
import { orderBySimilarity } from "./similarity.ts";
import { WasmWriter } from "./writer.ts";

interface Definition extends Linked {
  readonly index: number;
  readonly type: number;
}

/**
 * The same program, in a form that compresses better. Much of it is generic code, instantiated for each type, and
 * gzip sees a repeat only within 32 KB: so equal functions become one, and similar ones neighbours. No
 * instruction changes. A module with names, or with features that are not known here, is given back as it is.
 */
export function compactWasm(module: Uint8Array): Uint8Array {
  try {
    return compacted(module);
  } catch (error) {
    if (error instanceof UnknownFeature) return module;
    throw error;
  }
}

function compacted(module: Uint8Array): Uint8Array {
  const sections = [...WasmReader.sectionsOf(module)];
  const [types, code] = [SECTION.functions, SECTION.code].map(
    (id) => sections.find((it) => it.id === id)?.content,
  );
  if (!types || !code) return module;
  const others = sections.map((it) =>
    it.content === types || it.content === code ? undefined : linkedSection(it),
  );
  const imported = wasmImports(module).filter(({ type }) => type !== undefined).length;
  types.number();
  const definitions = Array.from({ length: code.number() }, (_, at): Definition => {
    return { index: imported + at, type: types.number(), ...linkedBody(code.sized()) };
  });

  const originalOf = findOriginals(definitions);
  const kept = definitions.filter(({ index }) => originalOf(index) === index);
  const ordered = orderBySimilarity(kept.map((it) => relinked(it, originalOf))).map((at) => kept[at]!);
  const moved = new Map(ordered.map(({ index }, at) => [index, imported + at]));
  const newIndex = (index: number) => moved.get(originalOf(index)) ?? index;

  const rewritten = (id: number, at: number) => {
    const writer = new WasmWriter();
    if (id === SECTION.functions) return writer.list(ordered, ({ type }) => writer.number(type)).finish();
    if (id === SECTION.code)
      return writer.list(ordered, (it) => writer.sized(relinked(it, newIndex))).finish();
    return relinked(others[at]!, newIndex);
  };
  return WasmWriter.module(
    module,
    sections.map(({ id }, at) => ({ id, bytes: rewritten(id, at) })),
  );
}

/** Gives the first function that does the same as each. Their addresses are slots of a table, which stay apart. */
function findOriginals(definitions: readonly Definition[]): (index: number) => number {
  const duplicates = new Map<number, number>();
  const originalOf = (index: number): number =>
    duplicates.has(index) ? originalOf(duplicates.get(index)!) : index;
  const shapes = new Map<string, Definition[]>();
  for (const definition of definitions) {
    const shape = `${definition.type} ${relinked(definition, () => 0).toString("latin1")}`;
    if (!shapes.get(shape)?.push(definition)) shapes.set(shape, [definition]);
  }
  const groups = [...shapes.values()].filter((group) => group.length > 1);
  // Each merge may make the callers equal in their turn.
  for (let known = -1; known < duplicates.size;) {
    known = duplicates.size;
    for (const group of groups) {
      const first = new Map<string, number>();
      for (const { index, targets } of group.filter((it) => !duplicates.has(it.index))) {
        const calls = targets.map(originalOf).join();
        if (first.has(calls)) duplicates.set(index, first.get(calls)!);
        else first.set(calls, index);
      }
    }
  }
  return originalOf;
}
