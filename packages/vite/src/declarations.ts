import { isEngineExport } from "@paxc/pax/build";
import { DECLARATIONS_FILE, DESCRIPTION_FILE, type Description } from "@paxc/platform-web";
import { readText, writeIfChanged } from "@paxc/system";
import { join } from "@paxc/system/path";
import render from "./declarations.d.ts.hbs";

/** What wasm-bindgen and paxc add to every app. */
const PLUMBING = /^(?:paxc_\w+|init_web|initSync|__wbg_init|InitInput|InitOutput|SyncInitInput)$/;
/** A declaration and its comment begin at the margin, after one that has ended. */
const BETWEEN_DECLARATIONS = /(?<=^(?:\}|\S.*[;}]|\/\* \S+ \*\/))\n+(?=[^\s}])/m;
const DECLARED_NAME = /^(?:export |declare |default |const )*(?:function|class|enum|interface|type) (\w+)/m;

/** The declarations of the app's own exports, of all those that wasm-bindgen wrote. */
export function ownDeclarations(all: string): string[] {
  return all
    .split(BETWEEN_DECLARATIONS)
    .filter((text) => {
      const name = DECLARED_NAME.exec(text)?.[1];
      return name !== undefined && !PLUMBING.test(name) && !isEngineExport(name);
    })
    .map((text) => text.trim().replace(/^(export )?declare /gm, "$1"));
}

/** Writes the types of `pax:NAME` into `folder`, from the build that is in `output`. */
export function writeDeclarations(name: string, output: string, folder: string): void {
  const { programs }: Description = JSON.parse(readText(join(output, DESCRIPTION_FILE)));
  const roots = Object.keys(programs);
  const text = render({
    id: JSON.stringify(`pax:${name}`),
    exportsId: JSON.stringify(`pax:${name}/exports`),
    roots: roots.map((root) => JSON.stringify(root)).join(" | "),
    optional: roots.length === 1 ? "?" : "",
    declarations: ownDeclarations(readText(join(output, DECLARATIONS_FILE))).map((it) =>
      it.replace(/^(?=.)/gm, "  "),
    ),
  });
  writeIfChanged(join(folder, `pax-${slugOf(name)}.d.ts`), text);
}

/** A package's name may have a scope. */
export function slugOf(name: string): string {
  return name.replace(/^@/, "").replace(/[^\w-]+/g, "_");
}
