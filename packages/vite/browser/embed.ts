// Mounts a Pax app in an element of another app's page.
import { download } from "../../platform-web/browser/download.ts";
import type { Chassis, DebugGlue, ReadyHost } from "../../platform-web/browser/pax.ts";
import { selectRoot } from "../../platform-web/browser/roots.ts";
import { routeUnderPrefix } from "../../platform-web/browser/route-prefix.ts";
import type { Description } from "../../platform-web/src/embedding/description.ts";
import { createInstance, type Instance } from "./instance.ts";
import { nativeImagesFrom } from "./own-files.ts";

/** One build of an app. */
export interface Build {
  readonly description: Description;
  /** In place of the wasm's `init_web`. `closed` settles when the mount has ended. */
  start?(glue: DebugGlue, host: ReadyHost, program: Uint8Array, closed: Promise<void>): Promise<unknown>;
}

export interface EmbeddedApp {
  readonly folder: URL;
  /** The part of the browser's path that the app's router does not see. */
  readonly basePath: string;
  currentBuild(): Build | Promise<Build>;
}

// src/declarations.ts gives users the types of these.
interface MountOptions {
  readonly root?: string;
  readonly startupData?: Uint8Array | string;
  readonly signal?: AbortSignal;
}

export function embed({ folder, basePath, currentBuild }: EmbeddedApp) {
  /** By the code that they run. A module is never freed, so an instance is used again. */
  const idle = new Map<string, Instance[]>();

  return async function mount(element: HTMLElement, { root, startupData, signal }: MountOptions = {}) {
    const data =
      typeof startupData === "string" ? new TextEncoder().encode(startupData) : startupData?.slice();
    const { description, start = startPlainly } = await currentBuild();
    signal?.throwIfAborted();
    const entry = selectRoot(Object.keys(description.programs), root, "to mount as `root`");
    const code = description.wasm + description.glue + description.host;
    const spare = idle.get(code) ?? idle.set(code, []).get(code)!;
    const [instance, program] = await Promise.all([
      spare.pop() ?? createInstance(folder, description),
      download(new URL(description.programs[entry]!, folder)).then((reply) => reply.arrayBuffer()),
    ]);
    if (signal?.aborted) spare.push(instance);
    signal?.throwIfAborted();

    let onClosed!: () => void;
    const closed = new Promise<void>((resolve) => (onClosed = resolve));
    const adapt = (chassis: Chassis) => routeUnderPrefix(nativeImagesFrom(chassis, folder), basePath);
    const session = await instance
      .open({ element, entry, startupData: data, signal }, (host) => {
        const ready = { ...host, entry, mount: (chassis: Chassis) => host.mount(adapt(chassis)) };
        return start(instance.glue, ready, new Uint8Array(program), closed);
      })
      .catch((error: unknown) => {
        onClosed();
        throw error;
      });
    void session.closed.then(() => (spare.push(instance), onClosed()));
    return {
      exports: instance.glue,
      closed,
      request: (bytes: Uint8Array) => session.request(bytes),
      unmount: () => (session.close(), closed),
    };
  };
}

function startPlainly(glue: DebugGlue, host: ReadyHost, program: Uint8Array): Promise<unknown> {
  return glue.init_web({ ...host, program });
}
