import { wasmImports } from "./imports.ts";
import { SECTION, WasmReader } from "./reader.ts";

const FUNCTION_NAMES = 1;
/** The first path in a demangled name, as in `<pax_std::Text as core::clone::Clone>::clone`. */
const CRATE = /([A-Za-z_]\w*)(?:\[[\da-f]+\])?::/;

/** The bytes of a module that has its names, by crate and largest first. The names themselves are not counted. */
export function wasmSizes(module: Uint8Array): { name: string; bytes: number }[] {
  const sections = [...WasmReader.sectionsOf(module)];
  const names = functionNames(
    sections.find(({ id, content }) => id === SECTION.custom && content.text() === "name")?.content,
  );
  const sizes = new Map<string, number>();
  const add = (name: string, bytes: number) => sizes.set(name, (sizes.get(name) ?? 0) + bytes);

  const imported = wasmImports(module).filter(({ isFunction }) => isFunction).length;
  for (const { id, content } of sections.filter(({ id }) => id !== SECTION.custom)) {
    if (id !== SECTION.code) add(id === SECTION.data ? "(constants and text)" : "(tables)", content.length);
    else {
      for (let at = 0, count = content.number(); at < count; at++) {
        add(CRATE.exec(names.get(imported + at) ?? "")?.[1] ?? "(no crate)", content.sized().length);
      }
    }
  }
  return [...sizes].map(([name, bytes]) => ({ name, bytes })).sort((a, b) => b.bytes - a.bytes);
}

function functionNames(section: WasmReader | undefined): Map<number, string> {
  const list = [...(section?.sections() ?? [])].find(({ id }) => id === FUNCTION_NAMES)?.content;
  return new Map(list && Array.from({ length: list.number() }, () => [list.number(), list.text()]));
}
