// The loader of a release build.
import { prepare } from "./loader.ts";
import type { Glue, Host } from "./pax.ts";

declare const glue: Glue;

export { load as default } from "./loader.ts";

export async function init_web(given: Host): Promise<unknown> {
  const [host, program] = await prepare(given);
  return glue.init_web({ ...host, program });
}
