import { copied, digest, written } from "@paxc/platform-shared";
import { readBytes } from "@paxc/system";
import type { ModuleFiles, Renderer } from "./embedding/description.ts";
import { minified } from "./minify.ts";
import type { Planning } from "./planning.ts";
import type { BoundModule } from "./site.ts";

/** The content-hashed paths of one build's code. */
export interface CodeFiles {
  readonly main: ModuleFiles;
  /** If there is one, `main` draws only with WebGPU. */
  readonly canvas: ModuleFiles | undefined;
  /** In a split build, the modules to instantiate after `main`, in order. */
  readonly split: readonly string[];
  /** Each root's name and file. */
  readonly programs: readonly (readonly [root: string, path: string])[];
}

const SNIPPETS = "snippets/";
/** The glue also names a snippet as a key of the wasm's imports, which must stay as it is. */
const SNIPPET_ADDRESS = /((?:\bfrom\s*|\bnew URL\()["'](?:\.\/)?)snippets\//g;

/** Adds each wasm, its glue and the programs. */
export async function addCode(planning: Planning): Promise<CodeFiles> {
  const { bundle, cartridge } = planning.request;
  const main = await addModule(bundle, bundle.split ? "boundary" : bundle.canvas && "webgpu", planning);
  const split = Object.entries(bundle.split ?? {}).map(([part, { path, hash }]) => {
    const name = `pax-${part}-${digest(hash)}.wasm`;
    planning.files.set(copied(name, path));
    return name;
  });
  const canvas = bundle.canvas && (await addModule(bundle.canvas, "canvas", planning));
  const programs = cartridge.entries.map(({ name, program }) => {
    const bytes = cartridge.programs[program]!;
    const path = programPath(bytes);
    planning.files.set(written(path, bytes));
    return [name, path] as const;
  });
  return { main, canvas, split, programs };
}

export function programPath(bytes: Uint8Array): string {
  return `pax-program-${digest(bytes)}.bin`;
}

/** Scripts lie as deep as under pax-cli, so that their relative imports hold. */
async function addModule(
  module: BoundModule,
  part: Renderer | "boundary" | undefined,
  { request, files }: Planning,
): Promise<ModuleFiles> {
  const { minify } = request;
  const label = part ? `${part}-` : "";
  const wasm = `pax-cartridge-${label}${digest(module.wasm.hash)}_bg.wasm`;
  files.set(copied(wasm, module.wasm.path));

  const scripts = Object.entries(module.snippets).sort(([a], [b]) => (a < b ? -1 : 1));
  const stem = `pax-glue-${label}${digest(JSON.stringify([minify, module.glue.hash, scripts.map(([path, { hash }]) => [path, hash])]))}`;
  async function addScript(path: string, source: string, edit?: (text: string) => string): Promise<string> {
    const edited = edit && Buffer.from(edit(readBytes(source).toString()));
    const content =
      (minify ? await minified("module", edited ?? readBytes(source), request) : undefined) ?? edited;
    files.set(content ? written(path, content) : copied(path, source));
    return path;
  }
  const toHashed = (text: string) => text.replace(SNIPPET_ADDRESS, `$1${stem}/`);
  const glue = await addScript(`${stem}.js`, module.glue.path, scripts.length > 0 ? toHashed : undefined);
  const snippets: string[] = [];
  for (const [path, script] of scripts)
    snippets.push(await addScript(`${stem}/${path.slice(SNIPPETS.length)}`, script.path));
  return { wasm, glue, snippets };
}
