// The one module of a split build that wasm-bindgen sees. It owns the memory and the table, puts every import in
// the table, and passes every export on through it. So it changes only with what the app asks of JavaScript.
import { SECTION, wasmImports, WasmReader, WasmWriter } from "@paxc/wasm";
import { byKey, CannotSplit, isData, RELOCATION, type Chunk } from "./chunk.ts";
import type { EngineIndex } from "./engine-index.ts";
import type { LinkedApp } from "./link-app.ts";
import { STACK_SIZE } from "./link-engine.ts";
import { customSection, I32, ModuleBuilder, OPCODE, PAGE, type Places } from "./module-builder.ts";
import { BINDGEN_SECTION } from "./object-file.ts";
import { BOUNDARY_EXPORTS } from "./protocol.ts";
import { DESCRIBER, type Boundary } from "./reach.ts";
import { FUNCTION_REFERENCE } from "./shared-imports.ts";

const EXPORT = { function: 0, table: 1, memory: 2, global: 3 };
const NO_PARAMETERS = String.fromCharCode(0x60, 0, 0);
const GLOBAL_NAMES = 7;
const BINDGEN_START = "__wbindgen_start";

/** For wasm-bindgen. */
export function boundaryModule(engine: EngineIndex, app: LinkedApp): Uint8Array {
  return writeModule([engine.boundary(), app.reach], [engine.bindings(), ...app.bindings], engine, app);
}

/** Bytes that change with all that an app adds to the engine's boundary. They are few, and quick to make. */
export function boundaryAdditions(engine: EngineIndex, app: LinkedApp): Uint8Array {
  return writeModule([app.reach], app.bindings, engine, app);
}

function writeModule(
  boundaries: readonly Boundary[],
  bindings: readonly Uint8Array[],
  { layout }: EngineIndex,
  { resolver, placeOf }: LinkedApp,
): Uint8Array {
  const byName = ([a]: [string, Chunk], [b]: [string, Chunk]) => (a < b ? -1 : 1);
  const bound = boundaries.flatMap((it) => it.bound.toSorted(byKey));
  const describers = new Map(boundaries.flatMap((it) => [...it.describers].sort(byName)));
  const copied = new Set([...bound, ...describers.values()]);
  for (const { relocations } of copied) {
    for (const it of relocations) if (it.type === RELOCATION.call) copied.add(resolver.targetOf(it)!);
  }

  const builder = new ModuleBuilder();
  const indices = new Map<Chunk, number>();
  // wasm-bindgen runs describers in a blank memory, and then drops them.
  const where: Places = {
    indexOf: (chunk) => indices.get(chunk)!,
    slotOf: (chunk) => placeOf(chunk) ?? 0,
    addressOf: () => STACK_SIZE,
  };
  const functions = [...copied].filter(({ kind }) => kind === "function");
  for (const chunk of copied) {
    if (chunk.kind === "import")
      indices.set(chunk, builder.importFunction(chunk.module, chunk.name, chunk.signature));
  }
  functions.forEach((chunk, at) => indices.set(chunk, builder.nextIndex + at));
  for (const chunk of functions) builder.addChunk(chunk, resolver, where);

  // Only dead code calls that import outside a describer, and JavaScript does not supply it.
  const forward = (it: Chunk) =>
    it.name === DESCRIBER
      ? builder.addFunction(it.name, it.signature, Uint8Array.of(0, OPCODE.unreachable, OPCODE.end))
      : builder.addForwarder(it, { index: where.indexOf(it) });
  const filled = new Map(bound.map((it) => [where.slotOf(it), forward(it)]));
  // wasm-bindgen looks such a function up in the table, and exports what it finds. The real one takes the slot later.
  for (const chunk of boundaries.flatMap((it) => it.described.toSorted(byKey))) {
    const slot = where.slotOf(chunk);
    if (!filled.has(slot)) filled.set(slot, builder.addForwarder(chunk, { slot }));
  }
  for (const [slot, index] of filled) builder.fillSlot(slot, index);

  const addresses: number[] = [];
  const exports: [name: string, kind: number, index: number][] = [
    ["memory", EXPORT.memory, 0],
    [BOUNDARY_EXPORTS.table, EXPORT.table, 0],
    [BOUNDARY_EXPORTS.stack, EXPORT.global, 0],
    [
      BOUNDARY_EXPORTS.start,
      EXPORT.function,
      builder.addFunction("wait", NO_PARAMETERS, Uint8Array.of(0, OPCODE.end)),
    ],
  ];
  for (const [name, chunk] of describers) exports.push([name, EXPORT.function, where.indexOf(chunk)]);
  for (const [name, chunk] of boundaries.flatMap((it) => [...it.exports].sort(byName))) {
    if (isData(chunk)) exports.push([name, EXPORT.global, addresses.push(where.slotOf(chunk))]);
    else exports.push([name, EXPORT.function, builder.addForwarder(chunk, { slot: where.slotOf(chunk) })]);
  }

  const slots = [...filled.keys()].reduce((most, slot) => Math.max(most, slot + 1), layout.slots);
  const globals = new WasmWriter().list([...[STACK_SIZE, ...addresses].entries()], ([at, value], to) =>
    to
      .bytes([I32, Number(at === 0), OPCODE.constant])
      .signed(value)
      .number(OPCODE.end),
  );
  const stackName = new WasmWriter().number(1).number(0).text("__stack_pointer").finish();
  return builder.finish(
    [
      {
        id: SECTION.tables,
        bytes: new WasmWriter().bytes([1, FUNCTION_REFERENCE, 0]).number(slots).finish(),
      },
      {
        id: SECTION.memories,
        bytes: new WasmWriter()
          .bytes([1, 0])
          .number(Math.ceil(layout.end / PAGE))
          .finish(),
      },
      { id: SECTION.globals, bytes: globals.finish() },
      { id: SECTION.exports, bytes: writeExports(exports) },
      customSection(BINDGEN_SECTION, ...bindings),
      customSection("target_features", Buffer.from(layout.features, "base64")),
    ],
    new WasmWriter().number(GLOBAL_NAMES).sized(stackName).finish(),
  );
}

function writeExports(exports: readonly (readonly [string, number, number])[]): Uint8Array {
  return new WasmWriter()
    .list(exports, ([name, kind, index], to) => to.text(name).number(kind).number(index))
    .finish();
}

/** What wasm-bindgen made of a boundary, with its start put off until the loader has instantiated the other modules. */
export function withStartPutOff(given: Uint8Array, bound: Uint8Array): Uint8Array {
  const sections = [...WasmReader.sectionsOf(bound)];
  const hasUnbound = wasmImports(bound).some(({ module }) => module.startsWith("__wbindgen"));
  if (hasUnbound || slotsIn(given) !== slotsIn(bound) || sections.some(({ id }) => id === SECTION.start))
    throw new CannotSplit("this version of wasm-bindgen changes a module in ways that paxc does not know");
  const exports = sections
    .find(({ id }) => id === SECTION.exports)!
    .content.list((it) => [it.text(), it.byte(), it.number()] as [string, number, number]);
  const [start, wait] = [BINDGEN_START, BOUNDARY_EXPORTS.start].map((name) =>
    exports.find(([it]) => it === name),
  );
  if (start && wait) [start[2], wait[2]] = [wait[2], start[2]];
  return WasmWriter.module(
    bound,
    sections.map(({ id, content }) => ({
      id,
      bytes: id === SECTION.exports ? writeExports(exports) : content.slice(),
    })),
  );
}

function slotsIn(module: Uint8Array): number | undefined {
  const section = [...WasmReader.sectionsOf(module)].find(({ id }) => id === SECTION.tables);
  const tables = section?.content.list((reader) => {
    const [type, hasMaximum, size] = [reader.byte(), reader.byte(), reader.number()];
    return { type, size, maximum: hasMaximum && reader.number() };
  });
  return tables?.find(({ type, maximum }) => type === FUNCTION_REFERENCE && !maximum)?.size;
}
