// The pieces that rustc's object files are made of, and that a link keeps or drops one by one.

/** The app uses something that only a whole link provides. The message says what, as a clause. */
export class CannotSplit extends Error {}

/** A function, a function that JavaScript supplies, or a piece of data. */
export interface Chunk {
  readonly kind: "function" | "import" | "constant" | "variable";
  /** Its symbol. For an import, the name within {@link module}. */
  readonly name: string;
  /** The same in every build that has this chunk. None for a constant that only its content tells apart. */
  readonly key: string | undefined;
  readonly module: string;
  /** A function's type as wasm encodes it, with a character for each byte. */
  readonly signature: string;
  readonly alignment: number;
  readonly bytes: Uint8Array;
  /** In the order of their offsets. */
  readonly relocations: readonly Relocation[];
  /** Its slot in the function table, or its address, if the engine's module holds it. */
  readonly place: number | undefined;
}

/** A symbol that another object has to define. */
export interface External {
  readonly kind: "external";
  readonly name: string;
  /** Empty for data. */
  readonly signature: string;
}

/** A place in a chunk's bytes that names something else. */
export interface Relocation {
  readonly type: number;
  readonly offset: number;
  readonly addend: number;
  /** None for a type, the stack pointer or the table. */
  readonly target: Chunk | External | undefined;
  /** Only for a type. */
  readonly signature: string;
}

export interface Definition {
  readonly chunk: Chunk;
  readonly offset: number;
  readonly isWeak: boolean;
}

/** The types of relocation that rustc uses for wasm32, by their numbers in WebAssembly's linking conventions. */
export const RELOCATION = {
  call: 0,
  slotInCode: 1,
  slotInData: 2,
  offsetInCode: 3,
  addressInCode: 4,
  addressInData: 5,
  type: 6,
  stackPointer: 7,
  table: 20,
  /** Stands for any other, and for one whose symbol is of a kind that is not known here. */
  unknown: 255,
} as const;

export function takesSlot({ type }: Relocation): boolean {
  return type === RELOCATION.slotInCode || type === RELOCATION.slotInData;
}

/** How many bytes a relocation overwrites. */
export function widthOf({ type }: Relocation): number {
  return type === RELOCATION.slotInData || type === RELOCATION.addressInData ? 4 : 5;
}

export function isData({ kind }: Chunk): boolean {
  return kind === "constant" || kind === "variable";
}

export function isRustSymbol(name: string): boolean {
  return name.startsWith("_ZN") || name.startsWith("_R");
}

export const NO_BYTES = new Uint8Array();

export function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

export function byKey(a: Chunk, b: Chunk): number {
  return a.key! < b.key! ? -1 : 1;
}
