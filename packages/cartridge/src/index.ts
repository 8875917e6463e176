export type * from "./cartridge.ts";
export { emitCartridge, type NamedManifest } from "./emit-cartridge.ts";
export { encodeProgram } from "./program/index.ts";
