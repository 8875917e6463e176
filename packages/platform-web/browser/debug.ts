// The loader of a debug build, which lets the dev server's client start the app if the page has one.
import { downloadOwn, load, prepare } from "./loader.ts";
import type { DebugGlue, Host } from "./pax.ts";
import { compile, joinModules } from "./split.ts";

declare const glue: DebugGlue;

/** The modules that hold the code, if the build is split. */
declare const SPLIT: readonly string[];

let joining: Promise<unknown> | undefined;

export default function (): Promise<unknown> {
  if (SPLIT.length === 0) return load();
  joining ??= Promise.all([load(), Promise.all(SPLIT.map((name) => downloadOwn(name).then(compile)))]).then(
    ([boundary, modules]) => joinModules(boundary as WebAssembly.Exports, modules),
    (error: unknown) => {
      joining = undefined;
      throw error;
    },
  );
  return joining;
}

export async function init_web(given: Host): Promise<unknown> {
  const [host, program] = await prepare(given);
  if (globalThis.paxcDev) return globalThis.paxcDev.start(glue, host, program);
  return glue.init_web({ ...host, program });
}
