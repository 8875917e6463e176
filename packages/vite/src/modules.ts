// The modules that Vite is given.
import EMBED from "../browser/embed.ts?text";
import LIVE from "../browser/live.ts?text";

/** What follows this in an import is the name of an app. */
export const SCHEME = "pax:";
const RUNTIME = "nx-pax:runtime";

export function isOurs(id: string): boolean {
  return id === RUNTIME || id.startsWith(SCHEME);
}

export function runtimeModule(id: string, isLive: boolean): string | undefined {
  if (id !== RUNTIME) return undefined;
  return isLive ? LIVE : EMBED;
}

/** A base that is relative, or on another site, says nothing of the page's own path. */
const basePathIn = (base: string) => JSON.stringify(/^\/(?!\/)/.test(base) ? base : "/");

/** `reference` is Rollup's, for any file of the app's folder. */
export function builtModule(reference: string, base: string, description: string): string {
  return `import { embed } from "${RUNTIME}";
const folder = new URL("./", import.meta.ROLLUP_FILE_URL_${reference});
export const mount = embed({ folder, basePath: ${basePathIn(base)}, currentBuild: () => ({ description: ${description} }) });
`;
}

export function liveModule(path: string, base: string, event: string): string {
  return `import { embedLive } from "${RUNTIME}";
const here = import.meta.url;
const folder = new URL(${JSON.stringify(path)}, here);
export const mount = embedLive({ folder, basePath: ${basePathIn(base)} }, import.meta.hot, ${JSON.stringify(event)});
`;
}

/** A server may import a module that mounts an app, as long as it does not mount it. */
export const SERVER_MODULE = `export async function mount() {
  throw new Error("A Pax app can be mounted only in a browser.");
}
`;
