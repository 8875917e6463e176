import { copied, digest, written } from "@paxc/platform-shared";
import { readBytes } from "@paxc/system";
import DEBUG_LOADER from "../browser/debug.ts?text";
import RELEASE_LOADER from "../browser/release.ts?text";
import { inlineJson } from "./html.ts";
import { minified } from "./minify.ts";
import type { Planning } from "./planning.ts";

export const LOADER = "pax-cartridge.js";

/**
 * Pax's host always fetches this name, which a cache could answer from another build. So it holds an empty
 * module, and the loader fetches the real one by its hash.
 */
const PLACEHOLDER_WASM = "pax-cartridge_bg.wasm";
const EMPTY_MODULE = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** The paths of one build's code. */
export interface AppFiles {
  /** The content-hashed copy of {@link LOADER}. */
  readonly loader: string;
  /** The modules that it imports. */
  readonly modules: readonly string[];
  /** What the site's own page fetches at start-up. */
  readonly data: readonly string[];
  /** The root that the page mounts, if it has a choice. */
  readonly entry: string | undefined;
}

/**
 * Adds the wasm, its glue and the programs under content-hashed names, and the loader that names them all.
 * Whichever loader a browser has, old or new, it gets the files that were built with it.
 */
export async function addApp({ request, files }: Planning, routePrefix: string): Promise<AppFiles> {
  const { glue, wasm, snippets } = request.bundle;
  const wasmPath = `pax-cartridge-${digest(wasm.hash)}_bg.wasm`;
  files.set(copied(wasmPath, wasm.path));
  files.set(written(PLACEHOLDER_WASM, EMPTY_MODULE));

  // The glue imports its snippets by relative path, so one hashed folder holds them all.
  const scripts = Object.entries({ "glue.js": glue, ...snippets }).sort(([a], [b]) => (a < b ? -1 : 1));
  const folder = `pax-glue-${digest(JSON.stringify([request.minify, scripts.map(([path, { hash }]) => [path, hash])]))}`;
  for (const [path, script] of scripts) {
    const small = request.minify && (await minified("module", readBytes(script.path), request));
    files.set(small ? written(`${folder}/${path}`, small) : copied(`${folder}/${path}`, script.path));
  }

  const programs = request.cartridge.entries.map(({ name, program }): [string, string] => {
    const bytes = request.cartridge.programs[program]!;
    const path = `pax-program-${digest(bytes)}.bin`;
    files.set(written(path, bytes));
    return [name, path];
  });

  const glueUrl = inlineJson(`./${folder}/glue.js`);
  const readable = `// Written by paxc. Pax's host imports this module, which names the files of one build.
import instantiate, * as glue from ${glueUrl};
export * from ${glueUrl};

const WASM = ${inlineJson(wasmPath)};
const PROGRAMS = new Map(${inlineJson(programs)});
const ROUTE_PREFIX = ${inlineJson(routePrefix)};

${request.profile === "debug" ? DEBUG_LOADER : RELEASE_LOADER}`;
  const source = (await minified("module", Buffer.from(readable), request)) ?? readable;
  const loader = `pax-cartridge-${digest(source)}.js`;
  files.set(written(loader, source));
  files.set(written(LOADER, source));
  const [entry, program] = programs[0]!;
  return {
    loader,
    modules: scripts.map(([path]) => `${folder}/${path}`),
    data: [wasmPath, program, PLACEHOLDER_WASM],
    entry: programs.length > 1 ? entry : undefined,
  };
}
