// Fetches the files of one build. src/loader.ts puts the names that are declared here ahead of this code.
import type { Chassis, Host, ReadyHost } from "./pax.ts";
import { routeUnderPrefix } from "./route-prefix.ts";

/** The glue's default export. */
declare function instantiate(options: { module_or_path: Response }): Promise<unknown>;
declare const WASM: string;
/** Each root's file. */
declare const PROGRAMS: ReadonlyMap<string, string>;

const programs = new Map<string, Promise<Uint8Array>>();
let loading: Promise<unknown> | undefined;

/** Loads the wasm. The bytes that the host passes are a placeholder's, so they are ignored. */
export function load(): Promise<unknown> {
  // With one root there is no choice to wait for. A failure is reported by `init_web`.
  if (PROGRAMS.size === 1) programOf(selectEntry()).catch(() => {});
  loading ??= Promise.all([instantiateWasm(), chooseRenderer()]).then(
    ([exports]) => exports,
    (error) => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

/** Chooses the root, and fetches its program. */
export async function prepare(host: Host): Promise<[ReadyHost, Uint8Array]> {
  const entry = selectEntry(host.entry);
  const mount = (chassis: Chassis) => host.mount(routeUnderPrefix(chassis));
  return [{ ...host, entry, mount }, await programOf(entry)];
}

function selectEntry(wanted?: string): string {
  const roots = [...PROGRAMS.keys()];
  if (!wanted && roots.length === 1) return roots[0]!;
  if (wanted && PROGRAMS.has(wanted)) return wanted;
  const cause = wanted ? `This app has no root named "${wanted}".` : "This app has several roots.";
  throw new Error(`${cause} Pass one of these to Pax.init_web as \`entry\`: ${roots.join(", ")}`);
}

async function instantiateWasm(): Promise<unknown> {
  return instantiate({ module_or_path: await download(WASM) });
}

function programOf(entry: string): Promise<Uint8Array> {
  if (!programs.has(entry)) {
    const bytes = download(PROGRAMS.get(entry)!).then(
      async (reply) => new Uint8Array(await reply.arrayBuffer()),
    );
    bytes.catch(() => programs.delete(entry));
    programs.set(entry, bytes);
  }
  return programs.get(entry)!;
}

async function download(name: string): Promise<Response> {
  const url = new URL(name, import.meta.url);
  const reply = await fetch(url).catch((cause: Error) => {
    throw new Error(`Could not load ${url}: ${cause.message}`, { cause });
  });
  // Some servers answer for a missing file with the app's page.
  const isPage = reply.headers.get("Content-Type")?.startsWith("text/html");
  if (reply.ok && !isPage) return reply;
  // This module may be a cached one from an earlier deploy: see that a reload gets the present one.
  await fetch(import.meta.url, { cache: "reload" }).catch(() => {});
  throw new Error(
    `Could not load ${url}: ${reply.ok ? "the server sent a page instead" : `HTTP ${reply.status}`}`,
  );
}

/** The engine takes WebGPU whenever `navigator.gpu` exists, and then draws nothing if it has no adapter. */
async function chooseRenderer(): Promise<void> {
  if (!("gpu" in navigator)) return;
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  if (adapter) return;
  delete (navigator as { gpu?: unknown }).gpu;
  delete (Navigator.prototype as { gpu?: unknown }).gpu;
}
