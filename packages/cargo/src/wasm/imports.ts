import { SECTION, WasmReader } from "./reader.ts";

export interface WasmImport {
  readonly module: string;
  readonly name: string;
  readonly isFunction: boolean;
}

/** Reads the import section alone. `WebAssembly.Module.imports` would first validate many megabytes of code. */
export function wasmImports(bytes: Uint8Array): WasmImport[] {
  for (const { id, content } of WasmReader.sectionsOf(bytes)) {
    if (id === SECTION.imports) return Array.from({ length: content.number() }, () => readImport(content));
    if (id > SECTION.imports) break;
  }
  return [];
}

function readImport(reader: WasmReader): WasmImport {
  const [module, name, kind] = [reader.text(), reader.text(), reader.byte()];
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
  /** By kind: function, table, memory, global, tag. */
  const descriptions = [
    [number],
    [skipValueType, skipLimits],
    [skipLimits],
    [skipValueType, byte],
    [byte, number],
  ];
  for (const skip of descriptions[kind]!) skip();
  return { module, name, isFunction: kind === 0 };
}
