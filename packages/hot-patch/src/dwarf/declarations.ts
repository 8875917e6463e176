// What an object's debug information says of the user's functions and types.
import type { Chunk, ObjectFile } from "@paxc/linker";
import { Dwarf, TAG, type Entry } from "./entries.ts";

export interface FunctionFacts {
  /** Without generic arguments. A method is under its type; what is inside a method is under `{impl#N}`. */
  readonly path: readonly string[];
  readonly file: string;
  readonly line: number;
  readonly typeArguments: readonly string[];
}

export interface TypeFacts {
  /** As for a function. Empty for a pointer. */
  readonly path: readonly string[];
  /** Changes with its size, and with the names, places and types of its fields and variants. */
  readonly layout: string;
  /** The names of the types that it holds or points to. */
  readonly parts: readonly string[];
}

export interface Vtable {
  /** The type that it is for. */
  readonly type: string;
  readonly chunk: Chunk;
}

/** Types and vtables are by their full names, and only those that have one of the user's in their names. */
export interface Declarations {
  /** By symbol. */
  readonly functions: ReadonlyMap<string, FunctionFacts>;
  readonly types: readonly (readonly [string, TypeFacts])[];
  readonly vtables: readonly (readonly [string, Vtable])[];
  /** The user's statics, by symbol. */
  readonly statics: ReadonlyMap<string, { readonly path: readonly string[]; readonly type: string }>;
}

const TYPES = new Set([TAG.structure, TAG.union, TAG.enumeration, TAG.pointer]);
const VTABLE = "::{vtable}";

export function declarationsOf(object: ObjectFile, ownCrates: readonly string[]): Declarations {
  const dwarf = new Dwarf(object.custom);
  const names = new Names(dwarf);
  const own = new RegExp(`(?<![\\w:])(?:${ownCrates.join("|")})::`);
  const found = {
    functions: new Map<string, FunctionFacts>(),
    types: [] as [string, TypeFacts][],
    vtables: [] as [string, Vtable][],
    statics: new Map<string, { path: readonly string[]; type: string }>(),
  };
  const defined = new Set(object.chunks.map(({ name }) => name));

  for (const entry of dwarf.entries) {
    if (entry.tag === TAG.function && entry.symbol >= 0) {
      const symbol = dwarf.text(entry.symbol);
      if (!defined.has(symbol)) continue;
      const typeArguments = entry.children
        .filter(({ tag }) => tag === TAG.typeArgument)
        .map((it) => names.typeOf(it));
      found.functions.set(symbol, {
        path: names.pathOf(entry),
        file: dwarf.fileOf(entry),
        line: entry.line,
        typeArguments,
      });
    } else if (TYPES.has(entry.tag) && isOutermost(entry) && own.test(names.fullName(entry))) {
      const parts = new Set<string>();
      const layout = layoutOf(entry, dwarf, names, parts);
      const path = entry.tag === TAG.pointer ? [] : names.pathOf(entry);
      found.types.push([
        names.fullName(entry),
        { path, layout, parts: [...parts].filter((it) => own.test(it)) },
      ]);
    } else if (entry.tag === TAG.variable && isOutermost(entry) && own.test(names.fullName(entry))) {
      const name = names.fullName(entry);
      const chunk = name.endsWith(VTABLE) ? object.dataAt(entry.address) : undefined;
      const type = dwarf.at(dwarf.at(entry.type)?.containingType ?? -1);
      if (chunk && type)
        found.vtables.push([name.slice(0, -VTABLE.length), { type: names.fullName(type), chunk }]);
      else
        found.statics.set(dwarf.text(entry.symbol), { path: names.pathOf(entry), type: names.typeOf(entry) });
    }
  }
  return found;
}

/** The others are an enum's variants, or a function's locals. */
function isOutermost({ parent }: Entry): boolean {
  return parent?.tag === TAG.namespace || parent?.tag === TAG.unit;
}

function layoutOf(entry: Entry, dwarf: Dwarf, names: Names, parts: Set<string>): string {
  const inner = entry.children
    .filter(({ tag }) => tag !== TAG.function)
    .map((it) => layoutOf(it, dwarf, names, parts));
  let held = dwarf.at(entry.type);
  while (held && held.name < 0 && held.type >= 0) held = dwarf.at(held.type);
  if (held) parts.add(names.fullName(held));
  return `${dwarf.text(entry.name)}${entry.layout}:${names.typeOf(entry)}{${inner.join()}}`;
}

class Names {
  readonly #dwarf: Dwarf;
  readonly #known = new Map<Entry, string>();

  constructor(dwarf: Dwarf) {
    this.#dwarf = dwarf;
  }

  fullName(entry: Entry): string {
    if (!this.#known.has(entry)) this.#known.set(entry, this.#spelled(entry));
    return this.#known.get(entry)!;
  }

  typeOf({ type }: Entry): string {
    const entry = this.#dwarf.at(type);
    return entry ? this.fullName(entry) : "";
  }

  pathOf(entry: Entry | undefined): string[] {
    if (!entry || entry.tag === TAG.unit) return [];
    return [...this.pathOf(entry.parent), this.#dwarf.text(entry.name).replace(/<.*/s, "")];
  }

  #spelled(entry: Entry): string {
    const { parent, name, children, tag } = entry;
    // Arrays, raw pointers and signatures have no names.
    if (name < 0) return `${tag}(${[entry, ...children].map((it) => this.typeOf(it) + it.layout).join()})`;
    const prefix = parent && parent.tag !== TAG.unit ? `${this.fullName(parent)}::` : "";
    return prefix + this.#dwarf.text(name);
  }
}
