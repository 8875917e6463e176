// wasm-bindgen decodes and rewrites every function of a module, yet has business with few. An outline holds those
// alone, and `fillOutline` puts the rest into what wasm-bindgen makes of it.
import { isV0 } from "./demangle.ts";
import { KIND, UnknownFeature } from "./instructions.ts";
import { customName, functionNames, holdsNames, nameList, withNames } from "./names.ts";
import { SECTION, type Section } from "./reader.ts";
import { functionsNamedBy, linkedSection, relinked } from "./references.ts";
import { ScannedModule } from "./scanned-module.ts";
import { extendedList, WasmWriter } from "./writer.ts";

/** What becomes of each function, by its index in the module. */
interface Roles {
  /** Imported, or run by wasm-bindgen to learn the types of imports and exports. */
  readonly whole: readonly number[];
  /** Exported or in the table, or with a name that only wasm-bindgen can read. They are there without their code. */
  readonly hollow: readonly number[];
  readonly absent: readonly number[];
  /** The whole ones that others call. Each gets a function that calls it, to show what becomes of such a call. */
  readonly forwarded: readonly number[];
}

/**
 * wasm-bindgen numbers everything afresh. So an outline has one more element segment, which lists the hollow
 * functions, the forwarders and a last function that names `globals` and `tables`.
 */
export interface Outline extends Roles {
  readonly bytes: Uint8Array;
  readonly module: ScannedModule;
  readonly names: readonly (Uint8Array | undefined)[];
  readonly globals: readonly number[];
  readonly tables: readonly number[];
}

const [UNREACHABLE, END, CALL, DROP, LOCAL_GET, GLOBAL_GET] = [0x00, 0x0b, 0x10, 0x1a, 0x20, 0x23];
const TABLE_SIZE = [0xfc, 16];
const EMPTY_TYPE = [0x60, 0, 0];
const NO_LOCALS = 0;
const NAMING_FUNCTIONS: readonly number[] = [
  SECTION.globals,
  SECTION.exports,
  SECTION.start,
  SECTION.elements,
];

export const HOLLOW_BODY = Uint8Array.of(NO_LOCALS, UNREACHABLE, END);
/** The flags of an element segment that fills no table, and only keeps its functions. */
export const DECLARATIVE = 3;

const DESCRIBER = "__wbindgen_describe";
const INTERPRETED = /^__wbindgen_(?:describe|skip_interpret)/;

/** Overwrites `bytes`. Throws UnknownFeature if wasm-bindgen may have to change more than calls in the module. */
export function outlineOf(bytes: Uint8Array): Outline {
  const module = new ScannedModule(bytes);
  const { kinds } = module.sites;
  if (kinds.includes(KIND.other) || kinds.includes(KIND.functionReference)) throw new UnknownFeature();
  if (!module.sections.some(({ id }) => id === SECTION.elements)) throw new UnknownFeature();

  const names = functionNames(module.sections);
  const plan = {
    ...rolesIn(module, names),
    module,
    names,
    globals: allNamed(module, KIND.global),
    tables: allNamed(module, KIND.table),
  };
  return { ...plan, bytes: written(plan) };
}

function allNamed({ sites: { indices, kinds } }: ScannedModule, kind: number): number[] {
  const found = new Set<number>();
  for (let site = 0; site < kinds.length; site++) {
    if (kinds[site] === kind) found.add(indices[site]!);
  }
  return [...found];
}

function rolesIn(module: ScannedModule, names: Outline["names"]): Roles {
  const all = module.types.map((_, index) => index);
  const describes = new Uint8Array(all.length);
  module.imports.forEach(({ name }, index) => (describes[index] = Number(name.startsWith(DESCRIBER))));
  const interpreted = module
    .read(SECTION.exports)
    .list((reader) => ({ name: reader.text(), isFunction: reader.byte() === 0, index: reader.number() }))
    .filter(({ name, isFunction }) => isFunction && INTERPRETED.test(name));
  const whole = new Set([
    ...all.filter((index) => index < module.imports.length || module.calls(index, describes)),
    ...interpreted.map(({ index }) => index),
  ]);
  const isWhole = new Uint8Array(all.length);
  for (const index of whole) {
    isWhole[index] = 1;
    for (const callee of module.named(index, KIND.call)) whole.add(callee);
  }

  const listed = new Set(
    NAMING_FUNCTIONS.flatMap((id) => functionsNamedBy(module.sections.find((it) => it.id === id))),
  );
  const isHollow = (index: number) => listed.has(index) || (names[index] !== undefined && isV0(names[index]));
  const others = all.filter((index) => !isWhole[index]);
  const called = others
    .filter((it) => module.calls(it, isWhole))
    .flatMap((it) => module.named(it, KIND.call));
  return {
    whole: all.filter((index) => isWhole[index]),
    hollow: others.filter(isHollow),
    absent: others.filter((index) => !isHollow(index)),
    forwarded: [...new Set(called.filter((index) => isWhole[index]))],
  };
}

export function forwardingBody(parameterCount: number, callee: number): Buffer {
  const writer = new WasmWriter().number(NO_LOCALS);
  for (let local = 0; local < parameterCount; local++) writer.number(LOCAL_GET).number(local);
  return writer.number(CALL).number(callee).number(END).finish();
}

function namingBody(globals: readonly number[], tables: readonly number[]): Buffer {
  const writer = new WasmWriter().number(NO_LOCALS);
  for (const global of globals) writer.number(GLOBAL_GET).number(global).number(DROP);
  for (const table of tables) writer.bytes(TABLE_SIZE).number(table).number(DROP);
  return writer.number(END).finish();
}

function written({
  module,
  names,
  whole,
  hollow,
  forwarded,
  globals,
  tables,
}: Omit<Outline, "bytes">): Uint8Array {
  const { types, parameterCounts, imports } = module;
  const present = [...whole, ...hollow];
  const places = new Int32Array(types.length);
  present.forEach((index, place) => (places[index] = place));
  const placeOf = (index: number) => places[index]!;
  const renumbering = Object.assign([], { [KIND.call]: places });
  const defined = whole.slice(imports.length);
  const newTypes = [...[...defined, ...hollow, ...forwarded].map((it) => types[it]!), parameterCounts.length];
  const bodies = [
    ...defined.map((index) => module.renumber(index, renumbering)),
    ...hollow.map(() => HOLLOW_BODY),
    ...forwarded.map((index) => forwardingBody(parameterCounts[types[index]!]!, placeOf(index))),
    namingBody(globals, tables),
  ];
  const tracked = Array.from({ length: hollow.length + forwarded.length + 1 }, (_, at) => whole.length + at);

  function rewritten(section: Section): Uint8Array {
    const { id } = section;
    const content = section.content.slice();
    if (id === SECTION.types) return extendedList(content, 1, (writer) => writer.bytes(EMPTY_TYPE));
    if (id === SECTION.functions) return new WasmWriter().list(newTypes, (it, to) => to.number(it)).finish();
    if (id === SECTION.code) return new WasmWriter().list(bodies, (it, to) => to.sized(it)).finish();
    if (holdsNames(section))
      return withNames(
        section,
        nameList(present, 0, (index) => names[index]),
        "instead",
      );
    if (!NAMING_FUNCTIONS.includes(id)) return content;
    const renumbered = relinked(linkedSection(section), placeOf);
    if (id !== SECTION.elements) return renumbered;
    return extendedList(renumbered, 1, (writer) =>
      writer.bytes([DECLARATIVE, 0]).list(tracked, (it) => writer.number(it)),
    );
  }
  // wasm-bindgen would drop the debug information in any case.
  const sections = module.sections.filter((it) => !customName(it)?.startsWith(".debug_"));
  return WasmWriter.module(
    module.bytes,
    sections.map((it) => ({ id: it.id, bytes: rewritten(it) })),
  );
}
