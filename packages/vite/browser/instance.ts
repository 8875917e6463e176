// One copy of an app's wasm and of Pax's host. Each runs one mount at a time.
import { download } from "../../platform-web/browser/download.ts";
import type { DebugGlue, Host, HostedApp } from "../../platform-web/browser/pax.ts";
import { chooseRenderer } from "../../platform-web/browser/renderer.ts";
import type { Description } from "../../platform-web/src/embedding/description.ts";
import { fetchFrom, fontFaceFrom } from "./own-files.ts";

export interface Session {
  readonly closed: Promise<void>;
  close(): void;
  request(bytes: Uint8Array): Promise<Uint8Array>;
}

export interface SessionOptions {
  readonly element: HTMLElement;
  readonly entry: string;
  readonly startupData: Uint8Array | undefined;
  readonly signal: AbortSignal | undefined;
}

export interface Instance {
  readonly glue: DebugGlue;
  /** `start` is given what the host offers the app. */
  open(options: SessionOptions, start: (host: Host) => Promise<unknown>): Promise<Session>;
}

let count = 0;

export async function createInstance(folder: URL, description: Description): Promise<Instance> {
  const address = (path: string) => new URL(path, folder);
  const load = (path: string) => import(/* @vite-ignore */ address(path).href);
  // A browser evaluates a module once for each fragment of its address.
  const copy = `#${count++}`;
  // The host adds `.js` to this.
  const cartridge = `${description.bridge}.js${copy}`;
  const choice = chooseRenderer();
  async function fetchModule(): Promise<[glue: Awaited<ReturnType<typeof load>>, wasm: Response]> {
    const { canvas } = description;
    const { glue, wasm } = canvas && (await choice) === "canvas" ? canvas : description;
    return Promise.all([load(glue + copy), download(address(wasm))]);
  }
  const [{ default: createHost }, bridge, [glue, wasm]] = await Promise.all([
    load(description.host),
    load(`${cartridge}.js`),
    fetchModule(),
    loadStyle(address(description.style)),
    choice,
  ]);
  await glue.default({ module_or_path: wasm });
  const host = createHost(fetchFrom(folder), fontFaceFrom(folder));
  return {
    glue,
    open(options, init_web) {
      bridge.connect({ ...glue, init_web } satisfies HostedApp);
      return host.init_web({ ...options, cartridgeUrl: address(cartridge).href });
    },
  };
}

const styles = new Map<string, Promise<unknown>>();

/** The host would add it too, but lays the app out before it has come. */
function loadStyle({ href }: URL): Promise<unknown> {
  if (!styles.has(href)) {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href });
    styles.set(href, new Promise((settle) => (link.onload = link.onerror = settle)));
    document.head.append(link);
  }
  return styles.get(href)!;
}
