// Steps over wasm's instructions, to find the places where they name something by its index.

/** The module uses a feature of wasm that is not known here, so may name things in ways that are not. */
export class UnknownFeature extends Error {}

/** What an index stands for. `other` is a tag or a segment, or marks an instruction that handles exceptions. */
export const KIND = { call: 0, functionReference: 1, global: 2, table: 3, type: 4, other: 5 } as const;

/** Each index, its kind and where it starts. There are hundreds of thousands, so they are not objects. */
export class Sites {
  readonly indices: number[] = [];
  readonly kinds: number[] = [];
  readonly positions: number[] = [];

  /** Gives the position after it. */
  add(kind: number, bytes: Uint8Array, position: number): number {
    let at = position;
    let index = 0;
    for (let shift = 0; at === position || bytes[at - 1]! > 127; shift += 7)
      index |= (bytes[at++]! & 127) << shift;
    this.indices.push(index);
    this.kinds.push(kind);
    this.positions.push(position);
    return at;
  }
}

const END = 0x0b;
/** `ref` and `ref null`, which a second number follows. */
const [TYPED_NULL, TYPED_REFERENCE] = [0x63, 0x64];

// What follows an opcode. A value's type or a lane takes one byte, which reads as a number too.
const [UNKNOWN, NOTHING, NUMBER, MEMORY, INDEX, BLOCK, INDIRECT] = [0, 1, 2, 3, 4, 5, 6];
const [BRANCHES, SELECT, FLOAT, DOUBLE, BULK, VECTOR, TRY] = [7, 8, 9, 10, 11, 12, 13];

const shapes = new Uint8Array(256);
const kinds = new Uint8Array(256);
// prettier-ignore
for (const [first, last, shape, kind = 0] of [
  [0x00, 0x01, NOTHING], [0x02, 0x04, BLOCK], [0x05, 0x05, NOTHING], [0x06, 0x06, TRY], [0x07, 0x09, INDEX, KIND.other],
  [0x0a, 0x0b, NOTHING], [0x0c, 0x0d, NUMBER], [0x0e, 0x0e, BRANCHES], [0x0f, 0x0f, NOTHING],
  [0x10, 0x10, INDEX, KIND.call], [0x11, 0x11, INDIRECT], [0x12, 0x12, INDEX, KIND.call], [0x13, 0x13, INDIRECT],
  [0x18, 0x18, NUMBER], [0x19, 0x1b, NOTHING], [0x1c, 0x1c, SELECT], [0x20, 0x22, NUMBER], [0x23, 0x24, INDEX, KIND.global],
  [0x25, 0x26, INDEX, KIND.table], [0x28, 0x3e, MEMORY], [0x3f, 0x42, NUMBER], [0x43, 0x43, FLOAT], [0x44, 0x44, DOUBLE],
  [0x45, 0xc4, NOTHING], [0xd0, 0xd0, NUMBER], [0xd1, 0xd1, NOTHING], [0xd2, 0xd2, INDEX, KIND.functionReference],
  [0xfc, 0xfc, BULK], [0xfd, 0xfd, VECTOR],
] as const) {
  shapes.fill(shape, first, last + 1);
  kinds.fill(kind, first, last + 1);
}

/** After 0xfc, from 8 on: the indices of each bulk operation. A memory's is no site. */
// prettier-ignore
const BULK_INDICES: readonly (readonly (number | undefined)[])[] = [
  [KIND.other, undefined], [KIND.other], [undefined, undefined], [undefined], [KIND.other, KIND.table], [KIND.other],
  [KIND.table, KIND.table], [KIND.table], [KIND.table], [KIND.table],
];

function numberAt(bytes: Uint8Array, position: number): number {
  let value = 0;
  for (let at = position, scale = 1; ; at++, scale *= 128) {
    value += (bytes[at]! & 127) * scale;
    if (!(bytes[at]! > 127)) return value;
  }
}

export function afterNumber(bytes: Uint8Array, position: number): number {
  let at = position;
  while (bytes[at++]! > 127);
  return at;
}

export function afterType(bytes: Uint8Array, at: number): number {
  if (bytes[at] === TYPED_NULL || bytes[at] === TYPED_REFERENCE) throw new UnknownFeature();
  return afterNumber(bytes, at);
}

function afterAddress(bytes: Uint8Array, at: number): number {
  const namesMemory = bytes[at]! & 0x40;
  const offset = afterNumber(bytes, at);
  return afterNumber(bytes, namesMemory ? afterNumber(bytes, offset) : offset);
}

function afterBulk(bytes: Uint8Array, start: number, sites: Sites): number {
  const code = numberAt(bytes, start);
  const indices = code < 8 ? [] : BULK_INDICES[code - 8];
  if (!indices) throw new UnknownFeature();
  let at = afterNumber(bytes, start);
  for (const kind of indices) at = kind === undefined ? afterNumber(bytes, at) : sites.add(kind, bytes, at);
  return at;
}

function afterVector(bytes: Uint8Array, start: number): number {
  const [code, at] = [numberAt(bytes, start), afterNumber(bytes, start)];
  if (code > 0x113) throw new UnknownFeature();
  if (code <= 11 || code === 92 || code === 93) return afterAddress(bytes, at);
  if (code <= 13) return at + 16;
  if (code >= 84 && code <= 91) return afterAddress(bytes, at) + 1;
  return code >= 21 && code <= 34 ? at + 1 : at;
}

function afterInstruction(bytes: Uint8Array, start: number, sites: Sites): number {
  const code = bytes[start]!;
  let at = start + 1;
  switch (shapes[code] ?? UNKNOWN) {
    case NOTHING:
      return at;
    case NUMBER:
      return afterNumber(bytes, at);
    case MEMORY:
      return afterAddress(bytes, at);
    case INDEX:
      return sites.add(kinds[code]!, bytes, at);
    case TRY:
      sites.add(KIND.other, bytes, at);
      return afterType(bytes, at);
    case BLOCK:
      // Signed: a type's index is positive, and a value's type is one negative byte.
      return (bytes[at]! & 0xc0) === 0x40 ? afterType(bytes, at) : sites.add(KIND.type, bytes, at);
    case INDIRECT:
      return sites.add(KIND.table, bytes, sites.add(KIND.type, bytes, at));
    case BRANCHES:
      for (let left = numberAt(bytes, at) + 2; left > 0; left--) at = afterNumber(bytes, at);
      return at;
    case SELECT:
      for (let left = numberAt(bytes, at) + 1; left > 0; left--) at = afterType(bytes, at);
      return at;
    case FLOAT:
      return at + 4;
    case DOUBLE:
      return at + 8;
    case BULK:
      return afterBulk(bytes, at, sites);
    case VECTOR:
      return afterVector(bytes, at);
    default:
      throw new UnknownFeature();
  }
}

/** Adds the sites of the function whose locals start at `start`. */
export function scanBody(bytes: Uint8Array, start: number, end: number, sites: Sites): void {
  let at = afterNumber(bytes, start);
  for (let locals = numberAt(bytes, start); locals > 0; locals--)
    at = afterType(bytes, afterNumber(bytes, at));
  while (at < end) {
    // Most instructions are of these two shapes, and this loop runs before V8 has inlined anything.
    const shape = shapes[bytes[at]!];
    if (shape === NOTHING) at++;
    else if (shape === NUMBER) for (at++; bytes[at++]! > 127;);
    else at = afterInstruction(bytes, at, sites);
  }
}

/** Adds the sites of a constant expression, and gives the position after it. */
export function scanConstant(bytes: Uint8Array, start: number, sites: Sites): number {
  let at = start;
  while (bytes[at] !== END) at = afterInstruction(bytes, at, sites);
  return at + 1;
}
