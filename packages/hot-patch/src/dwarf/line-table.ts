// Reads a line table of DWARF 4, which says what source each stretch of code came from.
import { WasmReader, WasmWriter } from "@paxc/wasm";

/** The code from `address` up to the next row's. */
export interface Row {
  readonly address: number;
  /** An index of {@link LineTable.files}. */
  readonly file: number;
  /** 0 for code that belongs to no line. */
  readonly line: number;
  readonly column: number;
}

const VERSION = 4;
/** Offsets in the header. Each length counts from its own end. */
const AT = { length: 0, version: 4, headerLength: 6, lineBase: 13, lineRange: 14, opcodeBase: 15 };
const OPCODE = {
  ...{ extended: 0, copy: 1, advance: 2, advanceLine: 3, setFile: 4, setColumn: 5 },
  ...{ advanceByConstant: 8, advanceByFixed: 9 },
};
const EXTENDED = { endSequence: 1, setAddress: 2 };

/** The first table in some bytes. One of another version has no files and no rows. */
export class LineTable {
  /** With their folders. A relative one starts from the folder that rustc ran in. */
  readonly files: string[] = [];
  readonly #bytes: Buffer;
  readonly #isKnown: boolean;

  constructor(bytes: Uint8Array) {
    const table = (this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    this.#isKnown = table.length > 0 && table.readUInt16LE(AT.version) === VERSION;
    if (!this.#isKnown) return;
    const reader = new WasmReader(table);
    reader.position = this.#foldersStart;
    const text = () =>
      table.toString("utf8", reader.position, (reader.position = table.indexOf(0, reader.position) + 1) - 1);
    const folders = [""];
    for (let name; (name = text()) !== "";) folders.push(`${name}/`);
    for (let name; (name = text()) !== ""; reader.number(), reader.number()) {
      const folder = folders[reader.number()]!;
      this.files.push(isAbsolute(name) ? name : folder + name);
    }
  }

  /** In bytes. A linked module has one table after another. */
  get length(): number {
    return this.#endOf(AT.length);
  }

  /** The same table, with other paths for its files. */
  withFiles(paths: readonly string[]): Uint8Array {
    if (!this.#isKnown) return this.#bytes;
    // No folders, and for each file no folder, time or size.
    const header = new WasmWriter().bytes(this.#bytes.subarray(0, this.#foldersStart)).number(0);
    for (const path of paths) header.bytes(Buffer.from(path)).bytes([0, 0, 0, 0]);
    const start = header.number(0).finish();
    const table = Buffer.concat([start, this.#bytes.subarray(this.#endOf(AT.headerLength), this.length)]);
    table.writeUInt32LE(table.length - AT.length - 4, AT.length);
    table.writeUInt32LE(start.length - AT.headerLength - 4, AT.headerLength);
    return table;
  }

  /** The rows of each function, in the order of their addresses. */
  *sequences(): Iterable<Row[]> {
    if (!this.#isKnown) return;
    const table = this.#bytes;
    const [lineBase, lineRange, opcodeBase] = [
      table.readInt8(AT.lineBase),
      table[AT.lineRange]!,
      table[AT.opcodeBase]!,
    ];
    const reader = new WasmReader(table.subarray(this.#endOf(AT.headerLength), this.length));
    const fresh = () => ({ address: 0, file: 0, line: 1, column: 0 });
    let [row, rows] = [fresh(), [] as Row[]];
    while (!reader.isAtEnd) {
      const opcode = reader.byte();
      if (opcode >= opcodeBase) {
        row.address += Math.floor((opcode - opcodeBase) / lineRange);
        row.line += lineBase + ((opcode - opcodeBase) % lineRange);
        rows.push({ ...row });
      } else if (opcode === OPCODE.extended) {
        const operation = Buffer.from(reader.sized());
        if (operation[0] === EXTENDED.setAddress) row.address = operation.readUInt32LE(1);
        if (operation[0] !== EXTENDED.endSequence) continue;
        if (rows.length > 0) yield rows;
        [row, rows] = [fresh(), []];
      } else if (opcode === OPCODE.copy) rows.push({ ...row });
      else if (opcode === OPCODE.advance) row.address += reader.number();
      else if (opcode === OPCODE.advanceLine) row.line += reader.signed();
      else if (opcode === OPCODE.setFile) row.file = reader.number() - 1;
      else if (opcode === OPCODE.setColumn) row.column = reader.number();
      else if (opcode === OPCODE.advanceByConstant) row.address += Math.floor((255 - opcodeBase) / lineRange);
      else if (opcode === OPCODE.advanceByFixed) row.address += reader.byte() + 256 * reader.byte();
      // The header says how many operands each of the others has.
      else for (let left = table[AT.opcodeBase + opcode]!; left > 0; left--) reader.number();
    }
  }

  get #foldersStart(): number {
    return AT.opcodeBase + this.#bytes[AT.opcodeBase]!;
  }

  #endOf(length: number): number {
    return length + 4 + this.#bytes.readUInt32LE(length);
  }
}

/** On any system, since the path is that of the machine that compiled. */
export function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?[\\/]/.test(path);
}
