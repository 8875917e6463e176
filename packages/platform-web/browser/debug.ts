// The loader of a debug build, which lets the dev server's client start the app if the page has one.
import { prepare } from "./loader.ts";
import type { DebugGlue, Host } from "./pax.ts";

declare const glue: DebugGlue;

export { load as default } from "./loader.ts";

export async function init_web(given: Host): Promise<unknown> {
  const [host, program] = await prepare(given);
  if (globalThis.paxcDev) return globalThis.paxcDev.start(glue, host, program);
  return glue.init_web({ ...host, program });
}
