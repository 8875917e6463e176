// Fetches the files of one build. src/loader.ts puts the names that are declared here ahead of this code.
import { download } from "./download.ts";
import type { Chassis, Host, ReadyHost } from "./pax.ts";
import { chooseRenderer } from "./renderer.ts";
import { selectRoot } from "./roots.ts";
import { keepRouteInQuery, routeUnderPrefix } from "./route-prefix.ts";

/** The glue's default export. */
declare function instantiate(options?: { module_or_path: Response }): Promise<unknown>;
/** Null where the glue is switch.ts, which chooses a wasm and fetches it. */
declare const WASM: string | null;
/** Each root's file. */
declare const PROGRAMS: ReadonlyMap<string, string>;
declare const ROUTE_PREFIX: string;
declare const RUNS_FROM_ANY_FOLDER: boolean;

const programs = new Map<string, Promise<Uint8Array>>();
let loading: Promise<unknown> | undefined;

/** Loads the wasm. The bytes that the host passes are a placeholder's, so they are ignored. */
export function load(): Promise<unknown> {
  // With one root there is no choice to wait for. A failure is reported by `init_web`.
  if (PROGRAMS.size === 1) programOf(selectEntry()).catch(() => {});
  loading ??= instantiateWasm().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** Chooses the root, and fetches its program. */
export async function prepare(host: Host): Promise<[ReadyHost, Uint8Array]> {
  const entry = selectEntry(host.entry);
  // The address of a page that only embeds the app is not ours to change.
  if (RUNS_FROM_ANY_FOLDER && document.getElementById("pax-web-config")) keepRouteInQuery();
  const mount = (chassis: Chassis) => host.mount(routeUnderPrefix(chassis, ROUTE_PREFIX));
  return [{ ...host, entry, mount }, await programOf(entry)];
}

function selectEntry(wanted?: string): string {
  return selectRoot([...PROGRAMS.keys()], wanted, "to Pax.init_web as `entry`");
}

async function instantiateWasm(): Promise<unknown> {
  if (WASM === null) return instantiate().catch(failAfresh);
  const instance = downloadOwn(WASM).then((reply) => instantiate({ module_or_path: reply }));
  const [exports] = await Promise.all([instance, chooseRenderer()]);
  return exports;
}

function programOf(entry: string): Promise<Uint8Array> {
  if (!programs.has(entry)) {
    const bytes = downloadOwn(PROGRAMS.get(entry)!).then(
      async (reply) => new Uint8Array(await reply.arrayBuffer()),
    );
    bytes.catch(() => programs.delete(entry));
    programs.set(entry, bytes);
  }
  return programs.get(entry)!;
}

export function downloadOwn(name: string): Promise<Response> {
  return download(new URL(name, import.meta.url)).catch(failAfresh);
}

/** This module may be a cached one from an earlier deploy: see that a reload gets the present one. */
async function failAfresh(error: unknown): Promise<never> {
  await fetch(import.meta.url, { cache: "reload" }).catch(() => {});
  throw error;
}
