// Links an app against the engine's module.
import { AppSymbols, type AppInputs } from "./app-symbols.ts";
import { byKey, CannotSplit, isData, type Chunk } from "./chunk.ts";
import { CodeMap } from "./code-map.ts";
import { debugSections, LINE_TABLE, relocatedSection, type DebugPlaces } from "./debug-info.ts";
import type { EngineIndex } from "./engine-index.ts";
import { Layout } from "./layout.ts";
import { dataSection, ModuleBuilder, PAGE, type Places, type Segment } from "./module-builder.ts";
import { BINDGEN_SECTION, type ObjectFile } from "./object-file.ts";
import { Reach } from "./reach.ts";
import { Resolver } from "./resolver.ts";
import { calledFrom, importShared, importSlot, needsSection } from "./shared-imports.ts";
import { traceIdOf, Tracer, type Trace } from "./tracing.ts";

export interface AppOptions {
  /** That of earlier links, for a module that can take their place in a running page. */
  readonly layout?: Layout;
  /** More to keep, by the chunks of this link. */
  readonly roots?: Iterable<Chunk>;
  readonly traceOf?: (chunk: Chunk) => Trace | undefined;
}

export interface LinkedApp {
  readonly reach: Reach;
  readonly resolver: Resolver;
  /** What wasm-bindgen's macro wrote in the app's objects. */
  readonly bindings: readonly Uint8Array[];
  /** The slot or address of a chunk, of the engine's or the app's. */
  placeOf(chunk: Chunk): number | undefined;
  traceIdOf(chunk: Chunk): number;
  /** Where the functions lie in the module. It is worked out when first asked for. */
  codeMap(): CodeMap;
  /** An object's DWARF line table, with the addresses of this link. */
  lineTableOf(object: ObjectFile): Uint8Array;
  /**
   * The module, in a memory that is the app's up to `end`. It leaves the variables for which `isRunning` holds
   * as they are.
   */
  module(end?: number, isRunning?: (variable: Chunk) => boolean): Uint8Array;
}

export function linkApp(engine: EngineIndex, inputs: AppInputs, options: AppOptions = {}): LinkedApp {
  const { layout = new Layout(engine.layout), roots = [], traceOf } = options;
  const objects = [...inputs.objects, ...inputs.libraries.flatMap((it) => [...it.objects.values()])];
  if (objects.some((it) => it.hasConstructors)) throw new CannotSplit("it has code that runs before `main`");
  const symbols = new AppSymbols(inputs, engine);
  const resolver = new Resolver(symbols);
  const reach = new Reach(resolver);
  const wanted = wantedBy(engine, symbols);
  for (const [chunk] of wanted) reach.addRoot(chunk);
  reach.addExports(inputs.exports.toSorted(), (name) => symbols.findInApp(name) && resolver.find(name));
  for (const chunk of roots) reach.addRoot(chunk);

  const places = new Map(wanted.filter(([chunk]) => isData(chunk)));
  // These come first, so that apps which ask the same of JavaScript share a boundary.
  const atBoundary = [...reach.bound, ...reach.described, ...reach.exports.values()];
  const isFree = (chunk: Chunk) => chunk.place === undefined && !isData(chunk);
  for (const chunk of [...atBoundary.filter(isFree).sort(byKey), ...reach.inTable])
    places.set(chunk, layout.slotOf(chunk));

  const builder = new ModuleBuilder();
  const indices = new Map<Chunk, number>();
  const relocated = new Map<Chunk, Uint8Array>();
  const relocate = (chunk: Chunk): Uint8Array => {
    if (chunk.relocations.length === 0) return chunk.bytes;
    if (!relocated.has(chunk)) {
      const copy = Uint8Array.from(chunk.bytes);
      builder.relocate(copy, chunk, resolver, where);
      relocated.set(chunk, copy);
    }
    return relocated.get(chunk)!;
  };
  const placeOf = (chunk: Chunk) => chunk.place ?? places.get(chunk);
  const where: Places = {
    indexOf: (chunk) => indices.get(chunk)!,
    slotOf: (chunk) => placeOf(chunk)!,
    addressOf(chunk) {
      if (placeOf(chunk) === undefined) {
        const address = chunk.key
          ? layout.addressOfStatic(chunk)
          : layout.addressOfConstant(relocate(chunk), chunk.alignment);
        places.set(chunk, address);
      }
      return placeOf(chunk)!;
    },
  };

  importShared(builder);
  const tracer = traceOf && new Tracer(builder, layout, resolver);
  for (const chunk of calledFrom(reach.functions, resolver))
    indices.set(chunk, importSlot(builder, where.slotOf(chunk), chunk));
  const traces = reach.functions.map((chunk) => traceOf?.(chunk));
  const firstIndex = builder.nextIndex;
  let index = firstIndex;
  reach.functions.forEach((chunk, at) => indices.set(chunk, (index += traces[at] ? 2 : 1) - 1));
  reach.functions.forEach((chunk, at) => {
    const own = builder.addChunk(chunk, resolver, where);
    if (traces[at]) tracer!.wrap(chunk, own, traces[at]);
  });
  for (const chunk of reach.inTable) builder.fillSlot(where.slotOf(chunk), where.indexOf(chunk));
  for (const [chunk, slot] of wanted) if (!isData(chunk)) builder.fillSlot(slot, where.indexOf(chunk));

  const data = new Map<number, Segment & { chunk: Chunk }>();
  for (const chunk of reach.data) {
    const address = where.addressOf(chunk);
    if (chunk.bytes.length > 0) data.set(address, { address, bytes: relocate(chunk), chunk });
  }
  const [slots, ownEnd] = [layout.slots, layout.end];
  let map: CodeMap | undefined;
  const codeMap = () => {
    const bodies = () => reach.functions.flatMap((chunk, at) => (traces[at] ? [chunk, undefined] : [chunk]));
    return (map ??= new CodeMap(builder.finish([]), firstIndex, bodies()));
  };
  const debugPlaces: DebugPlaces = { placeOf, codeAddressOf: (chunk) => codeMap().addressOf(chunk) };
  const debug = inputs.debugInfo ? debugSections(inputs.objects, debugPlaces, inputs.debugInfo) : [];
  return {
    codeMap,
    lineTableOf: (object) => relocatedSection(object, LINE_TABLE, debugPlaces),
    reach,
    resolver,
    placeOf,
    bindings: objects.flatMap(({ custom }) => custom.get(BINDGEN_SECTION) ?? []).sort(Buffer.compare),
    traceIdOf: (chunk) => traceIdOf(chunk, layout),
    module(end = ownEnd, isRunning = () => false) {
      // A variable is given memory that nothing has used, which holds zeros.
      const isLeft = ({ chunk, bytes }: Segment & { chunk: Chunk }) =>
        chunk.kind === "variable" && (isRunning(chunk) || bytes.every((it) => it === 0));
      const segments = [...data.values()].filter((it) => !isLeft(it));
      const needs = needsSection({ pages: Math.ceil(end / PAGE), slots });
      return builder.finish([dataSection(segments), needs, ...debug]);
    },
  };
}

/** The app's definitions of what the engine leaves to it, each with its place. */
function wantedBy({ layout }: EngineIndex, symbols: AppSymbols): [Chunk, number][] {
  return layout.wanted.map(({ name, signature, place, size }) => {
    const found = symbols.findInApp(name) ?? symbols.missing({ kind: "external", name, signature });
    const { chunk, offset } = found;
    if (chunk.signature !== signature || offset > 0 || (isData(chunk) && chunk.bytes.length > size))
      throw new CannotSplit(`\`${name}\` is not what the engine expects`);
    return [chunk, place];
  });
}
