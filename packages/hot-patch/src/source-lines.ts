// From places in an app's module to places in its Rust.
import type { Chunk, EditLineTable, LinkedApp, ObjectFile } from "@paxc/linker";
import { join, rulesOf } from "@paxc/paths";
import { demangleAny } from "@paxc/wasm";
import { compilationFolder } from "./dwarf/entries.ts";
import { isAbsolute, LineTable, type Row } from "./dwarf/line-table.ts";

/** A call in a stack. */
export interface Frame {
  /** The function's path in Rust. */
  readonly name: string;
  /** Absolute, if it is the user's. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

interface ObjectLines {
  readonly files: readonly string[];
  /** By the address of each function. */
  readonly rows: ReadonlyMap<number, readonly Row[]>;
}

/** How WebAssembly's conventions have a browser show a frame: a function's index, and an offset in its module. */
const WASM_FRAME = /wasm-function\[(\d+)\]:0x([\da-f]+)/;
const HASH = /::h[\da-f]{16}$/;

/** Reads the stacks of a page that runs one link. It does no work until it is given one. */
export class SourceLines {
  readonly #app: LinkedApp;
  readonly #objects: readonly ObjectFile[];
  readonly #root: string;
  readonly #read = new Map<ObjectFile, ObjectLines>();
  #owners: ReadonlyMap<Chunk, ObjectFile> | undefined;

  /** `objects` are those of the user's crates, whose files rustc has named from `root`. */
  constructor(app: LinkedApp, objects: readonly ObjectFile[], root: string) {
    this.#app = app;
    this.#objects = objects;
    this.#root = root;
  }

  /** Those frames of an `Error`'s stack that are in the user's objects, innermost first. */
  framesIn(stack: string): Frame[] {
    return stack.split("\n").flatMap((text) => this.#frameOf(text) ?? []);
  }

  #frameOf(text: string): Frame | undefined {
    const [, index, offset] = WASM_FRAME.exec(text) ?? [];
    const found = offset && this.#app.codeMap().find(Number(index), Number.parseInt(offset, 16));
    if (!found) return undefined;
    const { chunk, address } = found;
    // A patch has no address of its own, so the name is what tells this module's frames from another's.
    const name = Buffer.from(demangleAny(chunk.name)).toString();
    this.#owners ??= new Map(
      this.#objects.flatMap((object) => object.chunks.map((it) => [it, object] as const)),
    );
    const object = this.#owners.get(chunk);
    if (!object || !text.includes(name)) return undefined;

    const lines = this.#linesOf(object);
    const rows = lines.rows.get(this.#app.codeMap().addressOf(chunk)!) ?? [];
    // Rows of other files are for inlined code, which the last row of the function's own file has led to.
    const row = rows.findLast((it) => it.address <= address && it.line > 0 && it.file === rows[0]!.file);
    if (!row) return undefined;
    return {
      name: name.replace(HASH, ""),
      file: lines.files[row.file]!,
      line: row.line,
      column: row.column || 1,
    };
  }

  #linesOf(object: ObjectFile): ObjectLines {
    if (!this.#read.has(object)) {
      const table = new LineTable(this.#app.lineTableOf(object));
      const rows = new Map([...table.sequences()].map((it) => [it[0]!.address, it]));
      this.#read.set(object, { files: fullPaths(table, object, this.#root), rows });
    }
    return this.#read.get(object)!;
  }
}

/** rustc is made to keep this machine's paths out of what it writes, but a debugger has to find the files. */
export function withFullPaths(root: string): EditLineTable {
  return (bytes, object) => {
    const table = new LineTable(bytes);
    return table.withFiles(fullPaths(table, object, root));
  };
}

/** The files of the engine and of downloaded crates are named from `~engine` and the like, and stay so. */
function fullPaths({ files }: LineTable, { custom }: ObjectFile, root: string): string[] {
  const folder = compilationFolder(custom);
  return files
    .map(rulesOf(root).portable)
    .map((file) => (isAbsolute(file) || file.startsWith("~") ? file : join(root, folder, file)));
}
