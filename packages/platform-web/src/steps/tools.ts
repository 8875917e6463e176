// Imported on demand, so that a build with nothing to compile loads none of it.
export { compileApp } from "@paxc/cargo";
export { modulesByRenderer, wasmSizes } from "@paxc/wasm";
export { linkSplit } from "../split/link-split.ts";
export { bindWasm } from "../wasm-bindgen/bind.ts";
export { ensureWasmBindgen } from "../wasm-bindgen/provide.ts";
