// Edits to the `use` and `mod` items of a Rust file.
import { codeOf } from "../edit-rust.ts";
import { applyEdits, removalOf, type Edit } from "../edit-text.ts";

const PREAMBLE = String.raw`(?:#\[[^\]]*\]\s*)*(?:\bpub\s*(?:\([^)]*\)\s*)?)?`;
const USE = new RegExp(String.raw`${PREAMBLE}\b(?:use|extern\s+crate)\s+([^;]*);`, "dg");

/** The same length of code, with its imports blanked too. */
export function codeBesideImports(rust: string): string {
  return codeOf(rust).replace(USE, (item) => item.replace(/[^\n]/g, " "));
}

/** Removes the imports whose whole paths are unwanted, each given as its names. The rest of a `{…}` stays. */
export function removeImports(rust: string, isUnwanted: (path: readonly string[]) => boolean): string {
  const edits = [...codeOf(rust).matchAll(USE)].flatMap((item): Edit[] => {
    const kept = pruned(item[1]!, [], isUnwanted);
    const [start, end] = item.indices![1]!;
    if (kept === item[1]) return [];
    return [
      kept === undefined
        ? removalOf(rust, { start: item.index, end: end + 1 }, "//")
        : { start, end, text: kept },
    ];
  });
  return tidy(rust, edits);
}

export function importsIn(rust: string): (readonly string[])[] {
  const paths: (readonly string[])[] = [];
  removeImports(rust, (path) => {
    paths.push(path);
    return false;
  });
  return paths;
}

function pruned(
  tree: string,
  above: readonly string[],
  isUnwanted: (path: readonly string[]) => boolean,
): string | undefined {
  const [, head = "", list] = /^([^{]*)(?:\{(.*)\}\s*)?$/s.exec(tree) ?? [];
  const path = [...above, ...(head.replace(/\sas\s.*/s, "").match(/[\w*]+/g) ?? [])];
  if (list === undefined) return isUnwanted(path) ? undefined : tree;
  const branches = branchesOf(list);
  const kept = branches.flatMap((branch) => pruned(branch, path, isUnwanted) ?? []);
  if (kept.join() === branches.join()) return tree;
  return kept.length === 0 ? undefined : `${head}{${kept.join(", ")}}`;
}

function branchesOf(list: string): string[] {
  const branches = [""];
  let depth = 0;
  for (const character of list) {
    depth += Number(character === "{") - Number(character === "}");
    if (character === "," && depth === 0) branches.push("");
    else branches[branches.length - 1] += character;
  }
  return branches.map((branch) => branch.trim()).filter(Boolean);
}

export function moduleItem(name: string): RegExp {
  return new RegExp(String.raw`${PREAMBLE}\bmod\s+${name}\s*;`, "g");
}

export function removeModule(rust: string, name: string): string {
  const items = [...codeOf(rust).matchAll(moduleItem(name))];
  return tidy(
    rust,
    items.map(({ index, 0: item }) => removalOf(rust, { start: index, end: index + item.length }, "//")),
  );
}

/** A paragraph that is gone leaves no second blank line. */
function tidy(rust: string, edits: readonly Edit[]): string {
  const widened = edits.map((edit) => {
    const followsGap = /(^|\n\r?\n)$/.test(rust.slice(0, edit.start));
    const gap = edit.text === "" && followsGap ? (/^\r?\n/.exec(rust.slice(edit.end))?.[0] ?? "") : "";
    return { ...edit, end: edit.end + gap.length };
  });
  const edited = applyEdits(rust, widened);
  return edits.length > 0 ? edited.replace(/(\r?\n)\s+$/, "$1") : rust;
}
