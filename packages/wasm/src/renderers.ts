import { SECTION, WasmReader } from "./reader.ts";

/** As `crates/paxc-rustc/src/wasm_linker.rs` names a section. */
const PREFIX = "paxc_renderer_";

/** The modules that the linker packed into its one output, by renderer. There are none in an ordinary module. */
export function modulesByRenderer(linked: Uint8Array): Map<string, Uint8Array> {
  const modules = new Map<string, Uint8Array>();
  for (const { id, content } of WasmReader.sectionsOf(linked)) {
    const name = id === SECTION.custom ? content.text() : "";
    if (!name.startsWith(PREFIX)) break;
    modules.set(name.slice(PREFIX.length), content.slice(content.position));
  }
  return modules;
}
