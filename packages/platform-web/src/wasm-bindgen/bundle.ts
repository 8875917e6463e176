import { listFilesUnder } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { HashedFile, WasmBundle } from "../site.ts";

/** What wasm-bindgen wrote in `folder`. `digestOf` takes a path from there. */
export function bundleIn(folder: string, digestOf: (path: string) => string): WasmBundle {
  const file = (name: string): HashedFile => ({ path: join(folder, name), hash: digestOf(name) });
  const snippets = listFilesUnder(join(folder, "snippets"))
    .map((name) => `snippets/${name}`)
    .sort();
  return {
    glue: file("pax-cartridge.js"),
    wasm: file("pax-cartridge_bg.wasm"),
    types: file("pax-cartridge.d.ts"),
    snippets: Object.fromEntries(snippets.map((name) => [name, file(name)])),
  };
}

export function filesOf(bundle: WasmBundle): HashedFile[] {
  const modules = bundle.canvas ? [bundle, bundle.canvas] : [bundle];
  const code = modules.flatMap(({ glue, wasm, snippets }) => [glue, wasm, ...Object.values(snippets)]);
  return [bundle.types, ...code, ...Object.values(bundle.split ?? {})];
}
