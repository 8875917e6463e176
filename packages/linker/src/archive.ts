// Reads the `ar` files that rlibs are.
import { CannotSplit } from "./chunk.ts";

const MAGIC = "!<arch>\n";
const HEADER = { length: 60, nameEnd: 16, sizeStart: 48, sizeEnd: 58 };
const WASM_MAGIC = 0x6d736100;

export interface Archive {
  /** Its wasm objects, by where they start. */
  readonly members: ReadonlyMap<number, Buffer>;
  /** Where the member that defines each symbol starts. */
  symbols(): Map<string, number>;
}

export function isWasm(bytes: Buffer): boolean {
  return bytes.length >= 8 && bytes.readUInt32LE(0) === WASM_MAGIC;
}

export function readArchive(bytes: Buffer): Archive {
  if (bytes.toString("latin1", 0, MAGIC.length) !== MAGIC) throw new CannotSplit("a library is no archive");
  const members = new Map<number, Buffer>();
  let table: Buffer | undefined;
  for (let at = MAGIC.length; at + HEADER.length <= bytes.length;) {
    const name = bytes.toString("latin1", at, at + HEADER.nameEnd).trimEnd();
    const size = Number.parseInt(bytes.toString("latin1", at + HEADER.sizeStart, at + HEADER.sizeEnd));
    const content = bytes.subarray(at + HEADER.length, at + HEADER.length + size);
    if (name === "/") table = content;
    else if (isWasm(content) && name !== "lib.rmeta/") members.set(at, content);
    at += HEADER.length + size + (size % 2);
  }
  return { members, symbols: () => (table ? symbolsIn(table) : new Map()) };
}

function symbolsIn(table: Buffer): Map<string, number> {
  const count = table.readUInt32BE(0);
  const names = table.toString("utf8", 4 * (count + 1)).split("\0", count);
  const symbols = new Map<string, number>();
  // Backwards, so that the first definition stays.
  for (let at = count - 1; at >= 0; at--) symbols.set(names[at]!, table.readUInt32BE(4 * (at + 1)));
  return symbols;
}
