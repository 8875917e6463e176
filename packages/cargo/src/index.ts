export { bindWasm, ensureWasmBindgen } from "./bind-wasm.ts";
export type * from "./build-types.ts";
export { compileApp } from "./compile-app.ts";
export { decodeSource } from "./decode.ts";
export { diskSources, listFolder } from "./disk-sources.ts";
export type * from "./project.ts";
export { publishedCrate } from "./published-crate.ts";
export { resolveProject } from "./resolve-project.ts";
export { wasmSizes } from "./wasm-sizes.ts";
