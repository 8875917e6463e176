// Reads the tree of entries in an object's DWARF, as rustc writes it for wasm32.
import { WasmReader } from "@paxc/wasm";
import { LineTable } from "./line-table.ts";

/** The debug information is of a version or a form that is not known here. */
export class UnknownDwarf extends Error {}

export const TAG = {
  ...{
    enumeration: 0x04,
    pointer: 0x0f,
    unit: 0x11,
  },
  ...{ structure: 0x13, union: 0x17, function: 0x2e, typeArgument: 0x2f, variable: 0x34, namespace: 0x39 },
};

/** The attributes that say how a value is laid out: sizes, offsets, counts and discriminants. */
const LAYOUT = new Set([0x0b, 0x16, 0x1c, 0x22, 0x37, 0x38, 0x88]);
const ATTRIBUTE = {
  ...{ location: 0x02, name: 0x03, containingType: 0x1d, file: 0x3a, line: 0x3b },
  ...{ type: 0x49, symbol: 0x6e, folder: 0x1b },
};
const VERSION = 4;
const UNIT_HEADER = 11;
const ADDRESS_OPERATOR = 3;

/** Texts are offsets for {@link Dwarf.text}, and other entries are offsets for {@link Dwarf.at}. Absent is -1. */
export class Entry {
  readonly children: Entry[] = [];
  name = -1;
  symbol = -1;
  type = -1;
  containingType = -1;
  address = -1;
  file = 0;
  line = 0;
  layout = "";

  constructor(
    readonly tag: number,
    readonly parent: Entry | undefined,
  ) {}
}

interface Abbreviation {
  readonly tag: number;
  readonly hasChildren: boolean;
  /** Each attribute, and then its form. */
  readonly fields: readonly number[];
}

export class Dwarf {
  /** Parents come before their children. */
  readonly entries: Entry[] = [];
  readonly #byOffset = new Map<number, Entry>();
  readonly #strings: Buffer;
  readonly #files: readonly string[];

  /** `sections` are the custom ones of an object. */
  constructor(sections: ReadonlyMap<string, Uint8Array>) {
    const section = (name: string) => sectionOf(sections, name);
    this.#strings = section("str");
    this.#files = new LineTable(section("line")).files;
    const info = section("info");
    for (let start = 0; start < info.length; start += 4 + info.readUInt32LE(start)) {
      if (info.readUInt16LE(start + 4) !== VERSION) throw new UnknownDwarf();
      this.#readUnit(info, start, abbreviations(section("abbrev").subarray(info.readUInt32LE(start + 6))));
    }
  }

  text(offset: number): string {
    return offset < 0 ? "" : this.#strings.toString("utf8", offset, this.#strings.indexOf(0, offset));
  }

  at(offset: number): Entry | undefined {
    return this.#byOffset.get(offset);
  }

  fileOf({ file }: Entry): string {
    return this.#files[file - 1] ?? "";
  }

  #readUnit(info: Buffer, start: number, kinds: readonly Abbreviation[]): void {
    const reader = new WasmReader(info);
    const end = start + 4 + info.readUInt32LE(start);
    let parent: Entry | undefined;
    for (reader.position = start + UNIT_HEADER; reader.position < end;) {
      const offset = reader.position;
      const kind = kinds[reader.number()];
      if (!kind) {
        parent = parent?.parent;
        continue;
      }
      const entry = new Entry(kind.tag, parent);
      for (let at = 0; at < kind.fields.length; at += 2)
        assign(entry, kind.fields[at]!, readValue(reader, info, kind.fields[at + 1]!, start));
      parent?.children.push(entry);
      this.entries.push(entry);
      this.#byOffset.set(offset, entry);
      if (kind.hasChildren) parent = entry;
    }
  }
}

function assign(entry: Entry, attribute: number, value: number | string): void {
  if (LAYOUT.has(attribute)) entry.layout += ` ${attribute}=${value}`;
  else if (typeof value !== "number") return;
  else if (attribute === ATTRIBUTE.name) entry.name = value;
  else if (attribute === ATTRIBUTE.type) entry.type = value;
  else if (attribute === ATTRIBUTE.symbol) entry.symbol = value;
  else if (attribute === ATTRIBUTE.file) entry.file = value;
  else if (attribute === ATTRIBUTE.line) entry.line = value;
  else if (attribute === ATTRIBUTE.location) entry.address = value;
  else if (attribute === ATTRIBUTE.containingType) entry.containingType = value;
}

/** By form, the bytes of those that are plain numbers: addresses, data, flags and offsets. */
const FIXED_SIZES: Readonly<Record<number, number>> = {
  0x01: 4,
  0x05: 2,
  0x06: 4,
  0x0b: 1,
  0x0c: 1,
  0x0e: 4,
  0x10: 4,
  0x17: 4,
};
const FORM = {
  wide: 0x07,
  shortBlock: 0x0a,
  signed: 0x0d,
  unsigned: 0x0f,
  reference: 0x13,
  expression: 0x18,
  present: 0x19,
};

/** What may not fit a number is given as text. An expression is its address, if it is no more than that. */
function readValue(reader: WasmReader, bytes: Buffer, form: number, unit: number): number | string {
  const [at, size] = [reader.position, FIXED_SIZES[form]];
  if (size !== undefined) return bytes.readUIntLE((reader.position += size) - size, size);
  switch (form) {
    case FORM.reference:
      return unit + bytes.readUInt32LE((reader.position += 4) - 4);
    case FORM.present:
      return 1;
    case FORM.expression:
      return reader.sized().length === 5 && bytes[at + 1] === ADDRESS_OPERATOR
        ? bytes.readUInt32LE(at + 2)
        : -1;
    case FORM.unsigned:
    case FORM.signed: {
      const value = reader.number();
      return reader.position - at < 8 ? value : bytes.toString("hex", at, reader.position);
    }
    case FORM.wide:
      return bytes.toString("hex", at, (reader.position += 8));
    case FORM.shortBlock:
      return bytes.toString("hex", at, (reader.position += 1 + bytes[at]!));
    default:
      throw new UnknownDwarf();
  }
}

function abbreviations(section: Buffer): Abbreviation[] {
  const [reader, all] = [new WasmReader(section), [] as Abbreviation[]];
  for (let code; (code = reader.number()) !== 0;) {
    const [tag, hasChildren, fields] = [reader.number(), reader.byte() === 1, [] as number[]];
    for (let attribute; (attribute = reader.number()) !== 0;) fields.push(attribute, reader.number());
    reader.number();
    all[code] = { tag, hasChildren, fields };
  }
  return all;
}

/** The folder that rustc ran in, which the relative paths of an object's line table start from. */
export function compilationFolder(sections: ReadonlyMap<string, Uint8Array>): string {
  const [info, strings] = [sectionOf(sections, "info"), sectionOf(sections, "str")];
  if (info.length <= UNIT_HEADER || info.readUInt16LE(4) !== VERSION) return "";
  const reader = new WasmReader(info);
  reader.position = UNIT_HEADER;
  const { fields } = abbreviations(sectionOf(sections, "abbrev").subarray(info.readUInt32LE(6)))[
    reader.number()
  ]!;
  for (let at = 0; at < fields.length; at += 2) {
    const value = Number(readValue(reader, info, fields[at + 1]!, 0));
    if (fields[at] === ATTRIBUTE.folder) return strings.toString("utf8", value, strings.indexOf(0, value));
  }
  return "";
}

function sectionOf(sections: ReadonlyMap<string, Uint8Array>, name: string): Buffer {
  const bytes = sections.get(`.debug_${name}`) ?? new Uint8Array();
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
