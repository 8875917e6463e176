// Importing this, rather than all of @paxc/cargo, lets the bundler leave these out of a build that needs none.
export {
  bindWasm,
  compileApp,
  compileCartridge,
  compileLauncher,
  ensureWasmBindgen,
  wasmSizes,
  publishedCrate,
} from "@paxc/cargo";
