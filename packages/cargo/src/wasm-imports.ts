export interface WasmImport {
  readonly module: string;
  readonly name: string;
}

const HEADER_LENGTH = 8;
const CUSTOM_SECTION = 0;
const IMPORT_SECTION = 2;

/** Reads the import section alone. `WebAssembly.Module.imports` would first validate many megabytes of code. */
export function wasmImports(bytes: Uint8Array): WasmImport[] {
  let at = HEADER_LENGTH;
  function byte(): number {
    if (at >= bytes.length) throw new RangeError("the wasm module ends too soon");
    return bytes[at++]!;
  }
  function number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const next = byte();
      value += (next & 127) * scale;
      if (next < 128) return value;
    }
  }
  function text(): string {
    const length = number();
    return new TextDecoder().decode(bytes.subarray(at, (at += length)));
  }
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

  while (at < bytes.length) {
    const section = byte();
    const size = number();
    if (section === IMPORT_SECTION) {
      return Array.from({ length: number() }, () => {
        const entry = { module: text(), name: text() };
        for (const skip of descriptions[byte()]!) skip();
        return entry;
      });
    }
    if (section !== CUSTOM_SECTION && section > IMPORT_SECTION) break;
    at += size;
  }
  return [];
}
