// Stands in for the glue of a build with a module for each renderer. src/switch.ts puts the names that are declared
// here ahead of this code. It has no top-level `await`, which would hang if the app's own scripts imported the loader.
import type { ModuleFiles, Renderer } from "../src/embedding/description.ts";
import { download } from "./download.ts";
import { chooseRenderer } from "./renderer.ts";

type Exports = Record<string, unknown>;
type Callable = ((...values: unknown[]) => unknown) & (new (...values: unknown[]) => object) & Exports;

interface Fetching {
  readonly glue: string;
  readonly wasm: Promise<Response>;
}

declare const MODULES: Readonly<Record<Renderer, ModuleFiles>>;
/** The id of the tag that runs this module ahead of the page's own scripts. */
declare const EARLY_TAG: string;
/** Points this module's exports at the glue's. */
declare function adopt(glue: Exports): void;

let fetching: Promise<Fetching> | undefined;
let loading: Promise<unknown> | undefined;
let chosen: Exports | undefined;

const addressOf = (path: string): URL => new URL(path, import.meta.url);

/** It runs none of the app's code, which may expect a page that has been parsed. */
async function startFetching(): Promise<Fetching> {
  const { glue, wasm, snippets } = MODULES[await chooseRenderer()];
  const reply = download(addressOf(wasm));
  // `instantiate` reports it.
  reply.catch(() => {});
  for (const path of [glue, ...snippets]) {
    const link = { rel: "modulepreload", href: addressOf(path).href };
    globalThis.document?.head.append(Object.assign(document.createElement("link"), link));
  }
  return { glue: addressOf(glue).href, wasm: reply };
}

async function loadChosen(): Promise<unknown> {
  const { glue, wasm } = await (fetching ??= startFetching());
  const [exports, reply] = await Promise.all([import(glue), wasm]);
  adopt((chosen = exports));
  return exports.default({ module_or_path: reply });
}

export default function instantiate(): Promise<unknown> {
  return (loading ??= loadChosen().catch((error: unknown) => {
    fetching = loading = undefined;
    throw error;
  }));
}

/** For a page that takes a function or a class before the app has loaded, and uses it afterwards. */
export function paxc_forward(name: string): unknown {
  function real(): Callable {
    if (!chosen) throw new Error(`\`${name}\` cannot be used until the app has loaded`);
    return chosen[name] as Callable;
  }
  return new Proxy(function () {}, {
    apply: (_target, _receiver, values) => real()(...values),
    construct: (_target, values) => new (real())(...values),
    get: (target, key) => Reflect.get(chosen ? real() : target, key),
  });
}

if (globalThis.document?.getElementById(EARLY_TAG)) fetching = startFetching();
