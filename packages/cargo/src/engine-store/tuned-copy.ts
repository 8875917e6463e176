import { ENGINE_CHANGES, type Edit, type EngineChange } from "@paxc/pax/build";
import { editSource } from "@paxc/rust";
import { listFilesUnder, readBytes, readText, writeFile } from "@paxc/system";
import { dirname, join, relative } from "@paxc/system/path";
import { changesFolder } from "./tuning.ts";

/** Where our modules go in a copy of a crate. */
export const ADDED_MODULES = "src/paxc";

/** Writes the crate `name`, which is in `original`, to `copy` with our changes. */
export function writeTunedCopy(
  name: string,
  original: string,
  copy: string,
  changes: readonly EngineChange[] = ENGINE_CHANGES,
): void {
  const ours = join(changesFolder(), name);
  for (const path of listFilesUnder(original)) writeFile(join(copy, path), readBytes(join(original, path)));
  for (const path of listFilesUnder(ours))
    writeFile(join(copy, ADDED_MODULES, path), readBytes(join(ours, path)));

  for (const change of changes) {
    for (const [place, edits] of Object.entries(change.edits).filter(([it]) => it.startsWith(`${name}/`))) {
      const path = place.slice(name.length + 1);
      try {
        const edited = edits.reduce((text, edit) => applied(text, edit, path), readText(join(copy, path)));
        writeFile(join(copy, path), edited);
      } catch (cause) {
        throw new Error(`The change \`${change.name}\` does not fit ${place}: ${String(cause)}`, { cause });
      }
    }
  }
}

/** An added module is a child of the file's own, so it can reach what is private there. */
function applied(source: string, edit: Edit, path: string): string {
  if (!("add" in edit)) return editSource(source, edit);
  const file = relative(dirname(path), `${ADDED_MODULES}/${edit.add}`);
  const declared = `${source}\n#[path = "${file}"]\n`;
  if (edit.as !== undefined) return `${declared}#[doc(hidden)]\npub mod ${edit.as};\n`;
  const module = `paxc_${/^\w+/.exec(edit.add)![0]}`;
  return `${declared}mod ${module};\n#[allow(unused_imports)]\npub use ${module}::*;\n`;
}
