import { readImport, WasmReader } from "@paxc/wasm";

export interface ObjectImport {
  readonly module: string;
  readonly name: string;
  readonly signature: string;
}

/** An object's imports of each kind, in the order of their indices. */
export interface ObjectImports {
  readonly functions: readonly ObjectImport[];
  readonly globals: readonly ObjectImport[];
  readonly tables: readonly ObjectImport[];
}

const [FUNCTION, TABLE, GLOBAL] = [0, 1, 3];

export function readImports(section: Uint8Array | undefined, signatures: readonly string[]): ObjectImports {
  const all = section ? new WasmReader(section).list(readImport) : [];
  const ofKind = (wanted: number) =>
    all
      .filter(({ kind }) => kind === wanted)
      .map(({ module, name, type }) => ({
        module,
        name,
        signature: type === undefined ? "" : signatures[type]!,
      }));
  return { functions: ofKind(FUNCTION), globals: ofKind(GLOBAL), tables: ofKind(TABLE) };
}
