// Keeps a page up to date with the dev server.
import type { DebugGlue } from "../../platform-web/browser/pax.ts";
import type { PageMessage, Panic, ServerMessage, Status, Swap, Version } from "../src/messages.ts";
import { createOverlay } from "./overlay.ts";
import { applySwap, isOnProbation } from "./swap.ts";

const RETRY_MS = 500;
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

globalThis.paxcDev = {
  async start(glue, host, program) {
    const session = await glue.paxc_start(host, program);
    app = { glue, entry: host.entry };
    return session;
  },
  panicked(message, file, line, column) {
    // Those after the first only follow from it.
    if (panic || isReloading) return;
    if (isOnProbation()) return reload();
    panic = { message, file, line, column, text: `panicked at ${file}:${line}:${column}\n${message}` };
    reportPanic();
    render();
  },
};

function send(message: PageMessage): void {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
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

function receive(message: ServerMessage): void {
  if (isReloading) return;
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
  socket.onmessage = ({ data }: MessageEvent<string>) => receive(JSON.parse(data));
  socket.onopen = () => {
    isLost = false;
    reportPanic();
  };
  socket.onclose = () => {
    isLost = true;
    render();
    setTimeout(connect, RETRY_MS);
  };
}

connect();
