// Importing this, rather than all of @paxc/cargo, lets the bundler leave these out of a build that needs none.
export {
  bindWasm,
  compileApp,
  compileCartridge,
  compileLauncher,
  ensureWasmBindgen,
  publishedCrate,
} from "@paxc/cargo";
export { wasmSizes } from "@paxc/wasm";
