// Joins the modules of a split build through one memory and one function table.
import { BOUNDARY_EXPORTS, NEEDS_SECTION, SHARED, SLOTS, type Needs } from "../../linker/src/protocol.ts";

const PAGE_BYTES = 65536;

export async function compile(reply: Response): Promise<WebAssembly.Module> {
  const canStream = reply.headers.get("Content-Type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(reply) : WebAssembly.compile(await reply.arrayBuffer());
}

/** `boundary` is what wasm-bindgen's glue has instantiated, and is given back. */
export async function joinModules(
  boundary: WebAssembly.Exports,
  modules: readonly WebAssembly.Module[],
): Promise<WebAssembly.Exports> {
  const memory = boundary["memory"] as WebAssembly.Memory;
  const table = boundary[BOUNDARY_EXPORTS.table] as WebAssembly.Table;
  const shared = {
    memory,
    table,
    stack: boundary[BOUNDARY_EXPORTS.stack]!,
    called: globalThis.paxcDev?.called ?? (() => {}),
  };
  const slots = new Proxy({}, { get: (_, slot) => table.get(Number(slot)) });

  function makeRoomFor(module: WebAssembly.Module): WebAssembly.Imports {
    const [section] = WebAssembly.Module.customSections(module, NEEDS_SECTION);
    const needs: Needs = JSON.parse(new TextDecoder().decode(section));
    const morePages = needs.pages - memory.buffer.byteLength / PAGE_BYTES;
    if (morePages > 0) memory.grow(morePages);
    if (needs.slots > table.length) table.grow(needs.slots - table.length);
    return { [SHARED]: shared, [SLOTS]: slots };
  }

  for (const module of modules) await WebAssembly.instantiate(module, makeRoomFor(module));
  (boundary[BOUNDARY_EXPORTS.start] as () => void)();
  // At once, so that no event finds the page half changed.
  globalThis.paxcDev?.linked?.((module) => new WebAssembly.Instance(module, makeRoomFor(module)));
  return boundary;
}
