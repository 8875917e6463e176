// The custom section that names a module's functions.
import { SECTION, WasmReader, type Section } from "./reader.ts";
import { extendedList, WasmWriter } from "./writer.ts";

const NAMES = "name";
const FUNCTIONS = 1;
/** These count functions too: the names of their locals and labels. */
const WITHIN_FUNCTIONS = [2, 3];

/** A list of functions' indices and names, in order of index and without its count. */
export interface NameList {
  readonly count: number;
  readonly bytes: Uint8Array;
}

export function customName({ id, content }: Section): string | undefined {
  return id === SECTION.custom ? new WasmReader(content.slice()).text() : undefined;
}

export const holdsNames = (section: Section): boolean => customName(section) === NAMES;

function partsOf({ content }: Section): Section[] {
  const reader = new WasmReader(content.slice());
  reader.sized();
  return [...reader.sections()];
}

/** By index, with holes. */
export function functionNames(sections: readonly Section[]): (Uint8Array | undefined)[] {
  const section = sections.find(holdsNames);
  const list = section && partsOf(section).find(({ id }) => id === FUNCTIONS)?.content;
  const names: Uint8Array[] = [];
  for (let left = list?.number() ?? 0; list && left > 0; left--) names[list.number()] = list.sized();
  return names;
}

/** Names `functions`, which have the indices from `first` on. */
export function nameList(
  functions: readonly number[],
  first: number,
  nameOf: (index: number) => Uint8Array | undefined,
): NameList {
  const writer = new WasmWriter(functions.length * 128);
  let count = 0;
  for (let at = 0; at < functions.length; at++) {
    const name = nameOf(functions[at]!);
    if (!name) continue;
    writer.number(first + at).sized(name);
    count++;
  }
  return { count, bytes: writer.finish() };
}

/** The section with other names for its functions, or with more. */
export function withNames(section: Section, { count, bytes }: NameList, how: "instead" | "too"): Uint8Array {
  const writer = new WasmWriter().sized(Buffer.from(NAMES));
  for (const { id, content } of partsOf(section).filter((it) => !WITHIN_FUNCTIONS.includes(it.id))) {
    const own = how === "too" ? content.slice() : Uint8Array.of(0);
    writer
      .number(id)
      .sized(id === FUNCTIONS ? extendedList(own, count, (it) => it.bytes(bytes)) : content.slice());
  }
  return writer.finish();
}
