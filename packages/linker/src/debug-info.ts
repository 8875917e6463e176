// Joins the DWARF of several objects. Sections of one name are laid end to end, and their references corrected.
import { RELOCATION, type Chunk } from "./chunk.ts";
import { customSection, type Section } from "./module-builder.ts";
import type { CustomRelocation, ObjectFile } from "./object-file.ts";

export const LINE_TABLE = ".debug_line";

/** Types of relocation that only debug information has. */
const DEBUG_RELOCATION = { function: 8, global: 13 };
/** The stack pointer is the only global of an app's module. */
const STACK_POINTER = 0;
/** The address of what the link has dropped. In lists of ranges that number has another meaning, so they take one less. */
const DROPPED = 0xffffffff;
const RANGE_LISTS = new Set([".debug_ranges", ".debug_loc"]);

/** Both give undefined for a chunk that is not in the module. */
export interface DebugPlaces {
  codeAddressOf(chunk: Chunk): number | undefined;
  placeOf(chunk: Chunk): number | undefined;
}

/** It may change the table's length, since nothing points to any part of one but its start. */
export type EditLineTable = (table: Uint8Array, object: ObjectFile) => Uint8Array;

export function debugSections(
  objects: readonly ObjectFile[],
  places: DebugPlaces,
  edit: EditLineTable,
): Section[] {
  const joined = new Map<string, { readonly parts: Uint8Array[]; length: number }>();
  for (const object of objects) {
    const starts = new Map([...joined].map(([name, { length }]) => [name, length]));
    for (const name of object.custom.keys()) {
      if (!name.startsWith(".debug_")) continue;
      const relocated = relocatedSection(object, name, places, starts);
      const part = name === LINE_TABLE ? edit(relocated, object) : relocated;
      const section = joined.get(name) ?? joined.set(name, { parts: [], length: 0 }).get(name)!;
      section.parts.push(part);
      section.length += part.length;
    }
  }
  return [...joined].map(([name, { parts }]) => customSection(name, Buffer.concat(parts)));
}

/** `starts` says where each of this object's sections lies in the joined one. */
export function relocatedSection(
  object: ObjectFile,
  name: string,
  places: DebugPlaces,
  starts: ReadonlyMap<string, number> = new Map(),
): Uint8Array {
  const baseOf = ({ type, target }: CustomRelocation): number | undefined => {
    if (type === DEBUG_RELOCATION.global) return STACK_POINTER;
    if (typeof target === "string") return starts.get(target) ?? 0;
    if (type === DEBUG_RELOCATION.function) return target && places.codeAddressOf(target);
    return type === RELOCATION.addressInData || type === RELOCATION.slotInData
      ? target && places.placeOf(target)
      : undefined;
  };
  const copy = Buffer.from(object.custom.get(name) ?? []);
  const dropped = RANGE_LISTS.has(name) ? DROPPED - 1 : DROPPED;
  for (const relocation of object.relocationsIn(name)) {
    const base = baseOf(relocation);
    copy.writeUInt32LE(base === undefined ? dropped : (base + relocation.addend) >>> 0, relocation.offset);
  }
  return copy;
}
