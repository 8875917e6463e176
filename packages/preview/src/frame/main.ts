/// <reference lib="dom" />
// Runs in a frame's page ahead of Pax's host, and has the app start on the preview that the gallery or a test names.
import type { DevHooks } from "../../../platform-web/browser/pax.ts";
import type { FrameHost } from "../protocol.ts";
import { RunningPreview } from "./running-preview.ts";

const host: FrameHost | undefined =
  Reflect.get(frameElement ?? {}, "paxcPreview") ?? Reflect.get(window, "paxcPreview");
/** The dev server's client, or a test, has been here first. */
const outer: DevHooks = globalThis.paxcDev ?? {
  start: (glue, paxHost, program) => glue.paxc_start(paxHost, program),
  panicked() {},
};
const { start, panicked } = outer;
let hasFailed = false;

/** What follows the first failure is its echo. */
function fail(message: string): void {
  if (!hasFailed) host?.onFailure?.(message);
  hasFailed = true;
}

globalThis.paxcDev = Object.assign(outer, {
  async start(glue, paxHost, templates) {
    try {
      if (!host) throw new Error("this page is a frame of the gallery, which is one folder up");
      const preview = new RunningPreview(host, glue, JSON.parse(new TextDecoder().decode(templates)));
      const session = await start(preview.glue, paxHost, preview.program);
      if (!hasFailed) host.onStarted?.(preview);
      return session;
    } catch (error) {
      fail(error instanceof Error ? error.message : String(error));
      throw error;
    }
  },
  panicked(message, file, line, column) {
    fail(`panicked at ${file}:${line}:${column}\n${message}`);
    panicked(message, file, line, column);
  },
  sent: (name, value) => host?.onEvent?.({ name, value }),
} satisfies DevHooks);

const { warn } = console;
console.warn = (...values: unknown[]) => {
  // The engine's logger styles its text, and gives the styles as further values.
  const [first] = values;
  host?.onWarning?.(
    typeof first === "string" && first.includes("%c")
      ? first.split("%c").at(-1)!.trim()
      : values.join(" ").split("\n    at ")[0]!,
  );
  warn(...values);
};
