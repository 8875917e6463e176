import SWITCH from "../browser/switch.ts?text";
import type { ModuleFiles, Renderer } from "./embedding/description.ts";
import { inlineJson } from "./html.ts";

export const EARLY_TAG = "pax-preload";

const DECLARATION = /^export (?:async )?(?:function\*?|class|const|let|var) ([\p{ID_Continue}$]+)/gmu;
const LIST = /^export \{([^}]*)\}/gm;
/** It is plain data, which a page may read before the app has loaded. */
const ENUM = /^export const ([\p{ID_Continue}$]+) = (Object\.freeze\(\{.*?^\}\));/gmsu;

/** A module that exports what wasm-bindgen's `glue` does, from the glue of the renderer that the browser takes. */
export function switchBetween(modules: Readonly<Record<Renderer, ModuleFiles>>, glue: string): string {
  const enums = new Map([...glue.matchAll(ENUM)].map(([, name, value]) => [name!, value!]));
  const exports = exportsOf(glue).map((name, at) => ({ name, key: inlineJson(name), local: `export${at}` }));
  const declarations = exports.map(
    ({ name, key, local }) =>
      `let ${local} = ${enums.get(name) ?? `paxc_forward(${key})`};\nexport { ${local} as ${nameInList(name)} };`,
  );
  return `// Written by paxc. It loads the module for the renderer that this browser takes.
const MODULES = ${inlineJson(modules)};
const EARLY_TAG = ${inlineJson(EARLY_TAG)};
${declarations.join("\n")}
function adopt(glue) {
${exports.map(({ key, local }) => `  ${local} = glue[${key}];`).join("\n")}
}

${SWITCH}`;
}

/** All but the default one. wasm-bindgen writes each at the margin, and indents its comments. */
function exportsOf(glue: string): string[] {
  const declared = [...glue.matchAll(DECLARATION)].map(([, name]) => name!);
  const listed = [...glue.matchAll(LIST)].flatMap(([, list]) => list!.split(","));
  const renamed = listed.map((item) =>
    item
      .replace(/^.*?\sas\s/s, "")
      .trim()
      .replace(/^["']|["']$/g, ""),
  );
  return [...declared, ...renamed].filter((name) => name !== "" && name !== "default");
}

/** Older browsers cannot read a name in quotes. */
function nameInList(name: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : inlineJson(name);
}
