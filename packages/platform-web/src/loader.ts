import { digest, written } from "@paxc/platform-shared";
import { readText } from "@paxc/system";
import DEBUG_LOADER from "../browser/debug.ts?text";
import RELEASE_LOADER from "../browser/release.ts?text";
import { ANY_FOLDER } from "./base-path.ts";
import { addCode } from "./code-files.ts";
import type { ModuleFiles } from "./embedding/description.ts";
import { inlineJson } from "./html.ts";
import type { SiteLocation } from "./location.ts";
import { minified } from "./minify.ts";
import type { Planning } from "./planning.ts";
import { switchBetween } from "./switch.ts";

export const LOADER = "pax-cartridge.js";

/**
 * Pax's host always fetches this name, which a cache could answer from another build. So it holds an empty
 * module, and the loader fetches the real one by its hash.
 */
export const PLACEHOLDER_WASM = "pax-cartridge_bg.wasm";
const EMPTY_MODULE = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** The paths of one build's code. */
export interface AppFiles {
  /** The content-hashed copy of {@link LOADER}. */
  readonly loader: string;
  /** The modules that it imports. */
  readonly modules: readonly string[];
  /** What it fetches at start-up, on the site's own page. */
  readonly data: readonly string[];
  /** A module to run as soon as can be, which fetches what depends on the browser. */
  readonly early: string | undefined;
  /** The root that the page mounts, if it has a choice. */
  readonly entry: string | undefined;
}

/**
 * Adds the wasm, its glue and the programs under content-hashed names, and the loader that names them all.
 * Whichever loader a browser has, old or new, it gets the files that were built with it.
 */
export async function addApp(planning: Planning, { basePath, routePrefix }: SiteLocation): Promise<AppFiles> {
  const { request, files } = planning;
  const { main, canvas, split, programs } = await addCode(planning);
  const early = canvas && (await addSwitch(main, canvas, planning));
  files.set(written(PLACEHOLDER_WASM, EMPTY_MODULE));

  const glueUrl = inlineJson(`./${early ?? main.glue}`);
  const readable = `// Written by paxc. Pax's host imports this module, which names the files of one build.
import instantiate, * as glue from ${glueUrl};
export * from ${glueUrl};

const WASM = ${inlineJson(early ? null : main.wasm)};
${request.profile === "debug" ? `const SPLIT = ${inlineJson(split)};\n` : ""}const PROGRAMS = new Map(${inlineJson(programs)});
const ROUTE_PREFIX = ${inlineJson(routePrefix)};
const RUNS_FROM_ANY_FOLDER = ${basePath === ANY_FOLDER};

${request.profile === "debug" ? DEBUG_LOADER : RELEASE_LOADER}`;
  const source = (await minified("module", Buffer.from(readable), request)) ?? readable;
  const loader = `pax-cartridge-${digest(source)}.js`;
  files.set(written(loader, source));
  files.set(written(LOADER, source));
  const [entry, program] = programs[0]!;
  return {
    loader,
    modules: early ? [early] : [main.glue, ...main.snippets],
    data: early ? [program] : [...split, main.wasm, program],
    early,
    entry: programs.length > 1 ? entry : undefined,
  };
}

/** It is not part of the loader, as a page may import that under both its names, and must get one app. */
async function addSwitch(webgpu: ModuleFiles, canvas: ModuleFiles, planning: Planning): Promise<string> {
  const { request, files } = planning;
  const readable = switchBetween({ canvas, webgpu }, readText(request.bundle.glue.path));
  const source = (await minified("module", Buffer.from(readable), request)) ?? readable;
  const path = `pax-switch-${digest(source)}.js`;
  files.set(written(path, source));
  return path;
}
