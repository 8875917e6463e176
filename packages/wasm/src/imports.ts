import { SECTION, WasmReader } from "./reader.ts";

export interface WasmImport {
  readonly module: string;
  readonly name: string;
  /** 0 for a function, then a table, a memory, a global and a tag. */
  readonly kind: number;
  /** Only a function has one. */
  readonly type: number | undefined;
}

/** Reads the import section alone. `WebAssembly.Module.imports` would first validate many megabytes of code. */
export function wasmImports(bytes: Uint8Array): WasmImport[] {
  for (const { id, content } of WasmReader.sectionsOf(bytes)) {
    if (id === SECTION.imports) return content.list(readImport);
    if (id > SECTION.imports) break;
  }
  return [];
}

export function readImport(reader: WasmReader): WasmImport {
  const [module, name, kind] = [reader.text(), reader.text(), reader.byte()];
  if (kind === 0) return { module, name, kind, type: reader.number() };
  const [number, byte] = [() => reader.number(), () => reader.byte()];
  function skipValueType(): void {
    const namesHeapType = [0x63, 0x64].includes(byte());
    if (namesHeapType) number();
  }
  function skipLimits(): void {
    const hasMaximum = byte() & 1;
    number();
    if (hasMaximum) number();
  }
  /** By kind, from 1: table, memory, global, tag. */
  const descriptions = [[skipValueType, skipLimits], [skipLimits], [skipValueType, byte], [byte, number]];
  for (const skip of descriptions[kind - 1]!) skip();
  return { module, name, kind, type: undefined };
}
