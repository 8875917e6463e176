// Reads a relocatable wasm object, as WebAssembly's linking conventions define it.
import { SECTION, WasmReader } from "@paxc/wasm";
import { CannotSplit, latin1, RELOCATION, type Chunk, type Definition, type Relocation } from "./chunk.ts";
import { readLinking, type Contents, type Piece, type Symbol } from "./linking-section.ts";
import { readImports } from "./object-imports.ts";

const WITH_ADDEND = new Set([3, 4, 5, 8, 9, 11, 14, 15, 16, 17, 21, 22, 23, 25]);
const KNOWN = new Set<number>(Object.values(RELOCATION));

/** Where wasm-bindgen's macro lists what a crate imports and exports. */
export const BINDGEN_SECTION = "__wasm_bindgen_unstable";

/** Four bytes of a custom section that name a place in a chunk, or in another custom section. */
export interface CustomRelocation {
  readonly type: number;
  readonly offset: number;
  readonly addend: number;
  readonly target: Chunk | string | undefined;
}

export class ObjectFile {
  readonly bytes: Buffer;
  /** Its custom sections, less their names. */
  readonly custom = new Map<string, Uint8Array>();
  readonly #id: string;
  readonly #sections = new Map<number, Uint8Array>();
  /** Of each section in turn. Only a custom one has a name. */
  readonly #names: (string | undefined)[] = [];
  #contents: Contents | undefined;

  /** `id` tells its private symbols from those of other objects. It reads no more than the list of sections. */
  constructor(bytes: Buffer, id: string) {
    this.bytes = bytes;
    this.#id = id;
    for (const { id: section, content } of WasmReader.sectionsOf(bytes)) {
      const name = section === SECTION.custom ? content.text() : undefined;
      this.#names.push(name);
      if (name !== undefined) this.custom.set(name, content.slice(content.position));
      else this.#sections.set(section, content.slice());
    }
  }

  get chunks(): readonly Chunk[] {
    return this.#read().chunks;
  }

  /** The symbols that other objects may name. */
  get definitions(): ReadonlyMap<string, Definition> {
    return this.#read().definitions;
  }

  get hasConstructors(): boolean {
    const linking = this.custom.get("linking");
    return (
      !!linking && Buffer.from(linking.buffer, linking.byteOffset, linking.length).includes(".init_array")
    );
  }

  /** The data that its debug information means by an address. */
  dataAt(address: number): Chunk | undefined {
    return this.#read().data.find((piece) => piece.address === address && piece.bytes.length > 0)?.chunk;
  }

  relocationsIn(customSection: string): CustomRelocation[] {
    const bytes = this.custom.get(`reloc.${customSection}`);
    if (!bytes) return [];
    const { symbols } = this.#read();
    const reader = new WasmReader(bytes);
    reader.number();
    return reader.list(() => {
      const [type, offset, symbol] = [reader.byte(), reader.number(), symbols[reader.number()]!];
      const addend = symbol.offset + (WITH_ADDEND.has(type) ? reader.signed() : 0);
      const chunk = symbol.target?.kind === "external" ? symbol.weak : symbol.target;
      return {
        type,
        offset,
        addend,
        target: symbol.section === undefined ? chunk : this.#names[symbol.section],
      };
    });
  }

  #read(): Contents {
    if (this.#contents) return this.#contents;
    const linking = this.custom.get("linking");
    if (!linking) throw new CannotSplit("an object is not relocatable wasm");
    const signatures = this.#list(SECTION.types, readSignature);
    const imports = readImports(this.#sections.get(SECTION.imports), signatures);
    const types = this.#list(SECTION.functions, (reader) => signatures[reader.number()]!);
    const functions = this.#list(SECTION.code, (reader) => readPiece(reader, 0));
    const data = this.#list(SECTION.data, readSegment);
    const contents = readLinking(linking, { id: this.#id, imports, types, functions, data });
    readRelocations(this.custom.get("reloc.CODE"), functions, contents.symbols, signatures);
    readRelocations(this.custom.get("reloc.DATA"), data, contents.symbols, signatures);
    return (this.#contents = contents);
  }

  #list<Item>(section: number, read: (reader: WasmReader) => Item): Item[] {
    const bytes = this.#sections.get(section);
    return bytes ? new WasmReader(bytes).list(read) : [];
  }
}

function readSignature(reader: WasmReader): string {
  const start = reader.position;
  reader.byte();
  reader.sized();
  reader.sized();
  return latin1(reader.slice(start, reader.position));
}

function readPiece(reader: WasmReader, address: number): Piece {
  const bytes = reader.sized();
  return { bytes, start: reader.position - bytes.length, address, relocations: [], chunk: undefined };
}

function readSegment(reader: WasmReader): Piece {
  if (reader.number() !== 0) throw new CannotSplit("an object has data that is not in the one memory");
  reader.byte();
  const address = reader.signed();
  reader.byte();
  return readPiece(reader, address);
}

function readRelocations(
  section: Uint8Array | undefined,
  pieces: readonly Piece[],
  symbols: readonly Symbol[],
  signatures: readonly string[],
): void {
  if (!section) return;
  const reader = new WasmReader(section);
  reader.number();
  let at = 0;
  for (let left = reader.number(); left > 0; left--) {
    const [type, position, index] = [reader.byte(), reader.number(), reader.number()];
    const addend = WITH_ADDEND.has(type) ? reader.signed() : 0;
    while (position >= pieces[at]!.start + pieces[at]!.bytes.length) at++;
    const offset = position - pieces[at]!.start;
    const symbol = type === RELOCATION.type ? undefined : symbols[index]!;
    const relocation: Relocation = {
      type: KNOWN.has(type) && !symbol?.isUnknown ? type : RELOCATION.unknown,
      offset,
      addend: addend + (symbol?.offset ?? 0),
      target: symbol?.target,
      signature: symbol ? "" : signatures[index]!,
    };
    pieces[at]!.relocations.push(relocation);
  }
}
