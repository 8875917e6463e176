// Keeps a page up to date with the dev server.
import type { DebugGlue } from "../../platform-web/browser/pax.ts";
import type { Calls, PageMessage, Panic, PatchOffer, ServerMessage } from "../src/messages.ts";
import { LONGEST_OUTPUT } from "../src/messages.ts";
import type { Status, Swap, Verdict, Version } from "../src/messages.ts";
import { stackOf, watchOutput } from "./output.ts";
import { createOverlay } from "./overlay.ts";
import { applyPatch, patchHooks } from "./patch.ts";
import { applySwap, isOnProbation } from "./swap.ts";

const RETRY_MS = 500;
const FAREWELL_MS = 1000;
const PANIC_FRAMES = 200;
const UNSENT_KEPT = 500;
const script = document.currentScript as HTMLScriptElement;
const address = new URL("socket", script.src.replace(/^http/, "ws"));
/** Empty in the page that stands in for an app that has not been built. */
const running: Partial<Record<keyof Version, string>> = { ...script.dataset };
const show = createOverlay();

let socket: WebSocket;
let status: Status = { errors: [] };
/** The wasm's exports and the root's name, once the app has started. */
let app: { glue: DebugGlue; entry: string } | undefined;
let panic: (Panic & { text: string }) | undefined;
let isLost = false;
let isReloading = false;
/** A patch takes a while, and the messages after it wait. */
let handling = Promise.resolve();
let onVerdict: ((verdict: Verdict) => void) | undefined;
/** Output that waits for the socket to open. */
const unsent: PageMessage[] = [];

globalThis.paxcDev = {
  ...patchHooks,
  ...watchOutput({
    // What follows a panic is its echo.
    onOutput: (output) =>
      panic || isReloading || sendOutput({ kind: "output", ...output, program: running.program }),
    onSkipped: (count) => panic || sendOutput({ kind: "skipped", count }),
  }),
  program: () => running.program,
  async start(glue, host, program) {
    const session = await glue.paxc_start(host, program);
    app = { glue, entry: host.entry };
    return session;
  },
  panicked(message, file, line, column) {
    // Those after the first only follow from it.
    if (panic || isReloading) return;
    if (isOnProbation()) return reload();
    const text = `panicked at ${file}:${line}:${column}\n${message}`.slice(0, LONGEST_OUTPUT);
    const origin = { program: running.program, stack: stackOf(PANIC_FRAMES) };
    panic = { message: message.slice(0, LONGEST_OUTPUT), file, line, column, ...origin, text };
    // For the console's stack, which is taken next. Its first ten frames are the standard library's.
    Reflect.set(Error, "stackTraceLimit", PANIC_FRAMES);
    reportPanic();
    render();
  },
};

function send(message: PageMessage): void {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

function sendOutput(message: PageMessage): void {
  if (socket.readyState === WebSocket.OPEN) send(message);
  else if (unsent.length < UNSENT_KEPT) unsent.push(message);
}

function reportPanic(): void {
  if (panic) send({ kind: "panic", ...panic });
}

function render(): void {
  const errors = status.errors.length === 0 && panic ? [panic.text] : status.errors;
  show(
    errors,
    isLost ? "Waiting for the dev server…" : status.progress,
    !running.site && errors.length === 0,
  );
}

function reload(): void {
  if (!isReloading) location.reload();
  isReloading = true;
}

function swap({ from, to, roots }: Swap): void {
  const root = app && !panic && running.program === from && roots[app.entry];
  if (app && root && applySwap(app.glue, root)) running.program = to;
  else reload();
}

async function patch(offer: PatchOffer): Promise<void> {
  const { from, to } = offer;
  try {
    if (panic) throw new Error("the app has panicked");
    if (!app || running.program !== from) throw new Error("a page was still loading");
    const ask = (calls: Calls) => {
      send({ kind: "calls", ...calls });
      return new Promise<Verdict>((resolve) => (onVerdict = resolve));
    };
    // What the new code prints as the patch is applied has the new code's lines.
    if (!(await applyPatch(app, offer, ask, () => (running.program = to)))) return reload();
    send({ kind: "outcome", to });
  } catch (error) {
    send({ kind: "outcome", to, reason: (error as Error).message });
    // A page that left at once could take the message with it.
    await new Promise((resolve) => setTimeout((onVerdict = resolve), FAREWELL_MS));
    reload();
  }
}

function receive(message: ServerMessage): void | Promise<void> {
  if (isReloading) return;
  if (message.kind === "patch") return patch(message);
  if (message.kind === "swap") return swap(message);
  if (message.kind === "panic" && panic) panic.text = message.text;
  if (message.kind === "status") {
    const { site, program } = (status = message).version ?? running;
    if (site !== running.site || program !== running.program) return reload();
  }
  render();
}

function connect(): void {
  socket = new WebSocket(address);
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    const message: ServerMessage = JSON.parse(data);
    if (message.kind === "verdict") onVerdict?.(message);
    else handling = handling.then(() => receive(message));
  };
  socket.onopen = () => {
    isLost = false;
    unsent.splice(0).forEach(send);
    reportPanic();
  };
  socket.onclose = () => {
    isLost = true;
    onVerdict?.({ steps: undefined });
    render();
    setTimeout(connect, RETRY_MS);
  };
}

connect();
