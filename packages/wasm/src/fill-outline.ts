import { demangle } from "./demangle.ts";
import { KIND, UnknownFeature } from "./instructions.ts";
import { holdsNames, nameList, withNames } from "./names.ts";
import { DECLARATIVE, forwardingBody, HOLLOW_BODY, type Outline } from "./outline.ts";
import { SECTION, type Section } from "./reader.ts";
import { elementSegments } from "./references.ts";
import { ScannedModule, type Renumbering } from "./scanned-module.ts";
import { extendedList, WasmWriter } from "./writer.ts";

/**
 * The whole program, from what wasm-bindgen made of its outline. Throws UnknownFeature if wasm-bindgen did
 * something that is not foreseen here.
 */
export function fillOutline(outline: Outline, boundBytes: Uint8Array): Uint8Array {
  const { module, names, hollow, absent, forwarded } = outline;
  const bound = new ScannedModule(boundBytes);
  const segments = elementSegments(bound.read(SECTION.elements));
  const tracking = segments.findLast(
    ({ flags, functions }) =>
      flags === DECLARATIVE && functions.length === hollow.length + forwarded.length + 1,
  );
  if (!tracking) throw new UnknownFeature();
  const filling = new Map(hollow.map((index, at) => [tracking.functions[at]!, index]));
  const isHollow = (index: number) => Buffer.compare(bound.body(index), HOLLOW_BODY) === 0;
  if (filling.size < hollow.length || ![...filling.keys()].every(isHollow)) throw new UnknownFeature();

  const renumbering = renumberingOf(outline, bound, tracking.functions);
  const naming = tracking.functions.at(-1);
  const bodyOf = (index: number) => {
    if (filling.has(index)) return module.renumber(filling.get(index)!, renumbering);
    return index === naming ? HOLLOW_BODY : bound.body(index);
  };

  function rewritten(section: Section): Uint8Array {
    const content = section.content.slice();
    switch (section.id) {
      case SECTION.types: {
        const own = module.read(SECTION.types);
        return extendedList(content, own.number(), (writer) => writer.bytes(own.slice(own.position)));
      }
      case SECTION.functions:
        return extendedList(content, absent.length, (writer) => {
          for (const index of absent) writer.number(bound.parameterCounts.length + module.types[index]!);
        });
      case SECTION.elements:
        return new WasmWriter()
          .list(segments, (it, writer) => writer.bytes(it === tracking ? [DECLARATIVE, 0, 0] : it.bytes))
          .finish();
      case SECTION.code: {
        const writer = new WasmWriter(content.length + module.read(SECTION.code).length);
        writer.number(bound.types.length - bound.imports.length + absent.length);
        for (let index = bound.imports.length; index < bound.types.length; index++)
          writer.sized(bodyOf(index));
        for (const index of absent) writer.sized(module.renumber(index, renumbering));
        return writer.finish();
      }
    }
    if (!holdsNames(section)) return content;
    const scratch = new Uint8Array(2 * names.reduce((most, name) => Math.max(most, name!.length), 0));
    const nameOf = (index: number) => names[index] && demangle(names[index], scratch);
    return withNames(section, nameList(absent, bound.types.length, nameOf), "too");
  }
  return WasmWriter.module(
    boundBytes,
    bound.sections.map((it) => ({ id: it.id, bytes: rewritten(it) })),
  );
}

function renumberingOf(outline: Outline, bound: ScannedModule, tracked: readonly number[]): Renumbering {
  const { module, hollow, absent, forwarded } = outline;
  const functions = new Int32Array(module.types.length);
  hollow.forEach((index, at) => (functions[index] = tracked[at]!));
  forwarded.forEach(
    (index, at) => (functions[index] = withoutForwarder(bound, tracked[hollow.length + at]!)),
  );
  absent.forEach((index, at) => (functions[index] = bound.types.length + at));

  const asNamed = (kind: number, old: readonly number[]) => {
    const [now, byOld] = [bound.named(tracked.at(-1)!, kind), [] as number[]];
    if (now.length !== old.length) throw new UnknownFeature();
    old.forEach((index, at) => (byOld[index] = now[at]!));
    return byOld;
  };
  return Object.assign([], {
    [KIND.call]: functions,
    [KIND.global]: asNamed(KIND.global, outline.globals),
    [KIND.table]: asNamed(KIND.table, outline.tables),
    [KIND.type]: module.parameterCounts.map((_, type) => bound.parameterCounts.length + type),
  });
}

/** A forwarder is needed only where wasm-bindgen has turned its call into other instructions. */
function withoutForwarder(bound: ScannedModule, forwarder: number): number {
  const [callee] = bound.named(forwarder, KIND.call);
  if (callee === undefined || bound.types[callee] !== bound.types[forwarder]) return forwarder;
  const plain = forwardingBody(bound.parameterCounts[bound.types[callee]!]!, callee);
  return plain.equals(bound.body(forwarder)) ? callee : forwarder;
}
