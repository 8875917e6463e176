import { wasmImports } from "./imports.ts";
import { functionNames } from "./names.ts";
import { SECTION, UTF8, WasmReader } from "./reader.ts";

/** The first path in a demangled name, as in `<pax_std::Text as core::clone::Clone>::clone`. */
const CRATE = /([A-Za-z_]\w*)(?:\[[\da-f]+\])?::/;

/** The bytes of a module that has its names, by crate and largest first. The names themselves are not counted. */
export function wasmSizes(module: Uint8Array): { name: string; bytes: number }[] {
  const sections = [...WasmReader.sectionsOf(module)];
  const names = functionNames(sections);
  const sizes = new Map<string, number>();
  const add = (name: string, bytes: number) => sizes.set(name, (sizes.get(name) ?? 0) + bytes);

  const imported = wasmImports(module).filter(({ type }) => type !== undefined).length;
  for (const { id, content } of sections.filter(({ id }) => id !== SECTION.custom)) {
    if (id !== SECTION.code) add(id === SECTION.data ? "(constants and text)" : "(tables)", content.length);
    else {
      for (let at = 0, count = content.number(); at < count; at++) {
        add(CRATE.exec(UTF8.decode(names[imported + at]))?.[1] ?? "(no crate)", content.sized().length);
      }
    }
  }
  return [...sizes].map(([name, bytes]) => ({ name, bytes })).sort((a, b) => b.bytes - a.bytes);
}
