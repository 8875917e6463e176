import { wasmImports, type WasmImport } from "./imports.ts";
import { afterNumber, KIND, scanBody, Sites, UnknownFeature } from "./instructions.ts";
import { SECTION, WasmReader, type Section } from "./reader.ts";

const FUNCTION_TYPE = 0x60;
/** The linker gives an index this many bytes, whatever its value, so that it can be changed in place. */
const PADDED = 5;

/** By kind of index, the new value of each old one. A kind that is left out stays as it is. */
export type Renumbering = readonly (ArrayLike<number> | undefined)[];

/** A module's functions, and what each of them names. Imported functions come first, and have no body. */
export class ScannedModule {
  readonly sections: readonly Section[];
  readonly imports: readonly WasmImport[];
  /** By type. */
  readonly parameterCounts: readonly number[];
  /** By function. */
  readonly types: readonly number[];
  readonly sites = new Sites();
  /** The code section, in which sites have their positions. */
  readonly #code: Uint8Array;
  readonly #starts: number[];
  readonly #ends: number[];
  readonly #firstSites: number[];

  constructor(readonly bytes: Uint8Array) {
    this.sections = [...WasmReader.sectionsOf(bytes)];
    this.imports = wasmImports(bytes).filter(({ type }) => type !== undefined);
    this.parameterCounts = this.read(SECTION.types).list(parameterCount);
    const defined = this.read(SECTION.functions).list((reader) => reader.number());
    this.types = this.imports.map(({ type }) => type!).concat(defined);

    const forImports = () => this.imports.map(() => 0);
    [this.#starts, this.#ends, this.#firstSites] = [forImports(), forImports(), forImports()];
    const code = this.read(SECTION.code);
    this.#code = code.slice();
    for (let left = code.number(); left > 0; left--) {
      const length = code.number();
      const start = code.position;
      this.#starts.push(start);
      this.#ends.push((code.position += length));
      this.#firstSites.push(this.sites.kinds.length);
      scanBody(this.#code, start, start + length, this.sites);
    }
    this.#firstSites.push(this.sites.kinds.length);
  }

  /** From its start. A section that is not there reads as an empty list. */
  read(id: number): WasmReader {
    return new WasmReader(this.sections.find((it) => it.id === id)?.content.slice() ?? Uint8Array.of(0));
  }

  body(index: number): Uint8Array {
    return this.#code.subarray(this.#starts[index], this.#ends[index]);
  }

  /** The indices of one kind that a function names, in order. */
  named(index: number, kind: number): number[] {
    const { indices, kinds } = this.sites;
    const found = [];
    for (let site = this.#firstSites[index]!; site < this.#firstSites[index + 1]!; site++) {
      if (kinds[site] === kind) found.push(indices[site]!);
    }
    return found;
  }

  calls(index: number, isWanted: Uint8Array): boolean {
    const { indices, kinds } = this.sites;
    for (let site = this.#firstSites[index]!; site < this.#firstSites[index + 1]!; site++) {
      if (kinds[site] === KIND.call && isWanted[indices[site]!] === 1) return true;
    }
    return false;
  }

  /** A function's body with other indices. It is written over the module's own bytes, but `sites` stay as they were. */
  renumber(index: number, renumbering: Renumbering): Uint8Array {
    const { indices, kinds, positions } = this.sites;
    const code = this.#code;
    for (let site = this.#firstSites[index]!; site < this.#firstSites[index + 1]!; site++) {
      const at = positions[site]!;
      const value = renumbering[kinds[site]!]?.[indices[site]!] ?? indices[site]!;
      if (value === indices[site]) continue;
      if (afterNumber(code, at) !== at + PADDED) throw new UnknownFeature();
      for (let byte = 0; byte < PADDED - 1; byte++) code[at + byte] = (value >>> (7 * byte)) | 128;
    }
    return this.body(index);
  }
}

function parameterCount(reader: WasmReader): number {
  if (reader.byte() !== FUNCTION_TYPE) throw new UnknownFeature();
  const [parameters] = [reader.sized(), reader.sized()];
  return parameters.length;
}
