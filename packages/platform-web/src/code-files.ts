import { copied, digest, written } from "@paxc/platform-shared";
import { readBytes } from "@paxc/system";
import { minified } from "./minify.ts";
import type { Planning } from "./planning.ts";

/** The content-hashed paths of one build's code. */
export interface CodeFiles {
  readonly wasm: string;
  readonly glue: string;
  /** The modules that the glue imports. */
  readonly snippets: readonly string[];
  /** Each root's name and file. */
  readonly programs: readonly (readonly [root: string, path: string])[];
}

const SNIPPETS = "snippets/";
/** The glue also names a snippet as a key of the wasm's imports, which must stay as it is. */
const SNIPPET_ADDRESS = /((?:\bfrom\s*|\bnew URL\()["'](?:\.\/)?)snippets\//g;

/** Adds the wasm, its glue and the programs. Scripts lie as deep as under pax-cli, so that their relative imports hold. */
export async function addCode({ request, files }: Planning): Promise<CodeFiles> {
  const { bundle, cartridge, minify } = request;
  const wasm = `pax-cartridge-${digest(bundle.wasm.hash)}_bg.wasm`;
  files.set(copied(wasm, bundle.wasm.path));

  const scripts = Object.entries(bundle.snippets).sort(([a], [b]) => (a < b ? -1 : 1));
  const stem = `pax-glue-${digest(JSON.stringify([minify, bundle.glue.hash, scripts.map(([path, { hash }]) => [path, hash])]))}`;
  async function addScript(path: string, source: string, edit?: (text: string) => string): Promise<string> {
    const edited = edit && Buffer.from(edit(readBytes(source).toString()));
    const content =
      (minify ? await minified("module", edited ?? readBytes(source), request) : undefined) ?? edited;
    files.set(content ? written(path, content) : copied(path, source));
    return path;
  }
  const toHashed = (text: string) => text.replace(SNIPPET_ADDRESS, `$1${stem}/`);
  const glue = await addScript(`${stem}.js`, bundle.glue.path, scripts.length > 0 ? toHashed : undefined);
  const snippets: string[] = [];
  for (const [path, script] of scripts)
    snippets.push(await addScript(`${stem}/${path.slice(SNIPPETS.length)}`, script.path));

  const programs = cartridge.entries.map(({ name, program }) => {
    const bytes = cartridge.programs[program]!;
    const path = `pax-program-${digest(bytes)}.bin`;
    files.set(written(path, bytes));
    return [name, path] as const;
  });
  return { wasm, glue, snippets, programs };
}
