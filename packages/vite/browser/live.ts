// Keeps mounted apps up to date, through Vite's own connection to the page.
import { applySwap, isOnProbation } from "../../dev-server/browser/swap.ts";
import type { ServerMessage, Version } from "../../dev-server/src/messages.ts";
import { download } from "../../platform-web/browser/download.ts";
import type { DebugGlue } from "../../platform-web/browser/pax.ts";
import { DESCRIPTION_FILE, type Description } from "../../platform-web/src/embedding/description.ts";
import { embed, type Build, type EmbeddedApp } from "./embed.ts";

/** The part of `import.meta.hot` that is used. */
interface Hot {
  on(event: string, listener: (message: ServerMessage) => void): void;
  send(event: string, data?: unknown): void;
}

interface Running {
  readonly glue: DebugGlue;
  readonly entry: string;
  version: Version;
}

type OnPanic = NonNullable<typeof paxcDev>["panicked"];

/** By the address of each app's folder. */
const panicListeners = new Map<string, OnPanic>();

globalThis.paxcDev ??= {
  // A site's own loader, on the same page, asks for this.
  start: (glue, host, program) => glue.init_web({ ...host, program }),
  panicked(...panic) {
    // The wasm does not say which app it is, but its glue has made this call.
    const stack = new Error().stack ?? "";
    for (const [folder, listener] of panicListeners) if (stack.includes(folder)) listener(...panic);
  },
};

export function embedLive(app: Omit<EmbeddedApp, "currentBuild">, hot: Hot, event: string) {
  const mounts = new Set<Running>();
  let hasPanicked = false;
  let isFailing = false;
  let onBuilt!: () => void;
  const built = new Promise<void>((resolve) => (onBuilt = resolve));

  panicListeners.set(app.folder.href, (message, file, line, column) => {
    if (isOnProbation()) location.reload();
    // Those after the first only follow from it.
    else if (!hasPanicked) hot.send(event, { kind: "panic", message, file, line, column });
    hasPanicked = true;
  });

  hot.on(event, (message) => {
    if (message.kind === "swap") {
      for (const running of mounts) {
        const root = !hasPanicked && running.version.program === message.from && message.roots[running.entry];
        if (!root || !applySwap(running.glue, root)) return location.reload();
        running.version = { ...running.version, program: message.to };
      }
    }
    if (message.kind !== "status") return;
    const { version, errors } = message;
    // Vite would load the page again to clear its overlay, and so lose the app's state.
    if (isFailing && errors.length === 0)
      for (const overlay of Array.from(document.querySelectorAll("vite-error-overlay"))) overlay.remove();
    isFailing = errors.length > 0;
    if (!version) return;
    onBuilt();
    const isOld = (running: Running) =>
      running.version.site !== version.site || running.version.program !== version.program;
    if ([...mounts].some(isOld)) location.reload();
  });
  hot.send(event);

  async function currentBuild(): Promise<Build> {
    await built;
    const reply = await download(new URL(DESCRIPTION_FILE, app.folder));
    const description: Description & { readonly version: Version } = await reply.json();
    return {
      description,
      start(glue, host, program, closed) {
        const running = { glue, entry: host.entry, version: description.version };
        mounts.add(running);
        void closed.then(() => mounts.delete(running));
        return glue.paxc_start(host, program);
      },
    };
  }
  return embed({ ...app, currentBuild });
}
