// Links the engine with no app in it.
import { readArchive } from "./archive.ts";
import { CannotSplit, NO_BYTES, type Chunk, type Definition, type External } from "./chunk.ts";
import type { EngineLayout } from "./engine-index.ts";
import { dataSection, ModuleBuilder, PAGE, type Places, type Segment } from "./module-builder.ts";
import { BINDGEN_SECTION, ObjectFile } from "./object-file.ts";
import { Reach } from "./reach.ts";
import { mergeDefinitions, Resolver } from "./resolver.ts";
import { aligned, calledFrom, importShared, importSlot, needsSection } from "./shared-imports.ts";
import { writeIndex } from "./write-index.ts";

/** As rustc has lld lay it out: first in the memory, so that an overflow traps. */
export const STACK_SIZE = 1 << 20;
/** Set aside for each static that the engine leaves to the app. */
const ROOM_FOR_STATIC = 64;
/** lld defines these. All stand for one address here, so the allocator's first memory is what it asks for. */
const END_SYMBOLS = ["__heap_base", "__heap_end", "__data_end"];

export interface EngineLibrary {
  readonly bytes: Buffer;
  /** Whether all that it defines is kept, as for a library that only apps use. */
  readonly isKeptWhole: boolean;
}

export interface LinkedEngine {
  readonly module: Uint8Array;
  /** Every chunk of the libraries, for an app's link. */
  readonly index: Uint8Array;
}

/** `exports` may name more than the libraries define. */
export function linkEngine(libraries: readonly EngineLibrary[], exports: readonly string[]): LinkedEngine {
  const members = libraries.map(({ bytes }, library) =>
    [...readArchive(bytes).members].map(([at, member]) => new ObjectFile(member, `engine ${library} ${at}`)),
  );
  const objects = members.flat();
  if (objects.some((it) => it.hasConstructors)) throw new CannotSplit("the engine has constructors");
  const definitions = mergeDefinitions(objects.map((it) => it.definitions));
  const ends = END_SYMBOLS.map((name) => placeholder({ kind: "external", name, signature: "" }, 0));
  for (const end of ends) definitions.set(end.chunk.name, end);
  const wanted = new Map<string, Definition>();
  const resolver = new Resolver({
    find: (name) => definitions.get(name) ?? wanted.get(name),
    findImport: () => undefined,
    missing: (symbol) => wanted.set(symbol.name, placeholder(symbol, ROOM_FOR_STATIC)).get(symbol.name)!,
  });

  const reach = new Reach(resolver);
  reach.addExports(exports.toSorted(), (name) => definitions.get(name)?.chunk);
  const keptWhole = members.filter((_, at) => libraries[at]!.isKeptWhole).flat();
  for (const object of keptWhole) {
    for (const [name, { chunk }] of object.definitions)
      if (!name.startsWith("__wbindgen")) reach.addRoot(chunk);
  }

  const places = new Map<Chunk, number>();
  let slots = 1;
  for (const chunk of [...reach.bound, ...reach.functions]) places.set(chunk, slots++);
  let end = STACK_SIZE;
  // Zeros need no bytes in the module, and the padding among the rest is no reason for another segment.
  const isBlank = ({ bytes, relocations }: Chunk) =>
    relocations.length === 0 && bytes.every((it) => it === 0);
  const filled = reach.data.filter((it) => !isBlank(it)).sort((a, b) => b.alignment - a.alignment);
  for (const chunk of [...filled, ...reach.data.filter(isBlank)]) {
    places.set(chunk, (end = aligned(end, chunk.alignment)));
    end += chunk.bytes.length;
  }
  end = aligned(end, 16);
  for (const { chunk } of ends) places.set(chunk, end);

  const left = [...wanted.values()].map(({ chunk }) => chunk).filter((it) => places.has(it));
  const layout: EngineLayout = {
    slots,
    end,
    wanted: left.map((it) => ({
      name: it.name,
      signature: it.signature,
      place: places.get(it)!,
      size: it.bytes.length,
    })),
    features: Buffer.from(
      objects.find((it) => it.custom.has("target_features"))?.custom.get("target_features") ?? [],
    ).toString("base64"),
  };
  const bindings = Buffer.concat(objects.flatMap(({ custom }) => custom.get(BINDGEN_SECTION) ?? []));
  return {
    module: writeModule({ reach, resolver, places, filled, left: new Set(left), layout }),
    index: writeIndex({ definitions, resolver, places, boundary: reach, layout, bindings }),
  };
}

function placeholder({ name, signature }: External, size: number): Definition {
  const kind = signature ? "function" : "variable";
  const bytes = signature ? NO_BYTES : new Uint8Array(size);
  const chunk: Chunk = {
    kind,
    name,
    key: name,
    module: "",
    signature,
    alignment: 16,
    bytes,
    relocations: [],
    place: undefined,
  };
  return { chunk, offset: 0, isWeak: false };
}

interface Linked {
  readonly reach: Reach;
  readonly resolver: Resolver;
  readonly places: ReadonlyMap<Chunk, number>;
  /** The data that is not all zeros, in the order of its addresses. */
  readonly filled: readonly Chunk[];
  /** What the app has to define. */
  readonly left: ReadonlySet<Chunk>;
  readonly layout: EngineLayout;
}

function writeModule({ reach, resolver, places, filled, left, layout }: Linked): Uint8Array {
  const builder = new ModuleBuilder();
  const indices = new Map<Chunk, number>();
  const placeOf = (chunk: Chunk) => places.get(chunk)!;
  const where: Places = { indexOf: (chunk) => indices.get(chunk)!, slotOf: placeOf, addressOf: placeOf };
  importShared(builder);
  for (const chunk of calledFrom(reach.functions, resolver))
    indices.set(chunk, importSlot(builder, placeOf(chunk), chunk));
  reach.functions.forEach((chunk, at) => indices.set(chunk, builder.nextIndex + at));
  for (const chunk of reach.functions) {
    if (left.has(chunk)) builder.addForwarder(chunk, { slot: placeOf(chunk) });
    else builder.fillSlot(placeOf(chunk), builder.addChunk(chunk, resolver, where));
  }

  const last = filled.at(-1);
  const image: Segment = {
    address: STACK_SIZE,
    bytes: new Uint8Array(last ? placeOf(last) + last.bytes.length - STACK_SIZE : 0),
  };
  for (const chunk of filled) {
    const copy = image.bytes.subarray(placeOf(chunk) - STACK_SIZE);
    copy.set(chunk.bytes);
    builder.relocate(copy, chunk, resolver, where);
  }
  const needs = { pages: Math.ceil(layout.end / PAGE), slots: layout.slots };
  return builder.finish([dataSection([image]), needsSection(needs)]);
}
