/// <reference lib="dom" />
// The gallery's real page, on a server whose catalogue, frame and socket are fakes.
import { build } from "esbuild";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, join } from "node:path";
import { WebSocketServer } from "ws";
import type { PageMessage, ServerMessage } from "../../packages/dev-server/src/messages.ts";
import type { Catalogue, Control, Entry, FrameHost } from "../../packages/preview/src/protocol.ts";

/** Markup that must stay text wherever it is shown. */
export const MARKUP = "<img src=missing.png>";
const FOLDER = "/any/folder/";
const SOCKET = "/@paxc/socket";
const POLICY = "default-src 'self'; require-trusted-types-for 'script'";
const TYPES: Record<string, string> = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

export function entry(name: string, rest: Partial<Entry> = {}): Entry {
  const kind = /^[A-Z]/.test(name) ? "component" : "example";
  const source = { file: `${kind === "example" ? "previews" : "src"}/${name}.pax`, text: "<Group/>\n" };
  return { name, kind, docs: "", source, uses: [], controls: [], events: [], errors: [], ...rest };
}

const field = (name: string, type: string, docs = "") => ({ name, type, docs, isLayout: false });
const side = (name: string) => ({ ...field(name, "Size"), isLayout: true, kind: "expression" }) as const;
export const text = (name: string): Control => ({ ...field(name, "String"), kind: "text" });

export const BADGE = entry("Badge", {
  docs: "A small pill that shows a `label` and a count.\n\nUse it for **unread** things.",
  source: {
    file: "src/badge.pax",
    text: `// A pill.
<Group @click=self.dismiss>
    <Text text={self.label + ": " + self.count} x=50% y=50%/>
    if self.is_round {
        <Rectangle fill={self.fill} corner_radius=12 stroke=BLACK/>
    }
</Group>
`,
  },
  events: ["dismiss"],
  controls: [
    { ...field("label", "String", "What it says."), kind: "text", sample: "Inbox" },
    { ...field("count", "u32"), kind: "number", isWhole: true, isSigned: false },
    { ...field("is_round", "bool"), kind: "switch" },
    { ...field("fill", "Color"), kind: "color" },
    { ...field("tone", "Tone"), kind: "enum", enum: "Tone", variants: ["Calm", "Loud"] },
    { ...field("tags", "Vec<String>"), kind: "expression" },
    { ...side("width"), sample: "240px" },
    side("height"),
  ],
});

export const ENTRIES: readonly Entry[] = [
  entry("Avatar", { errors: [`error[unknown-name]: no ${MARKUP}\n --> src/avatar.pax:1:2`] }),
  BADGE,
  entry("Card", { docs: "Holds a badge, on paper.", uses: ["Badge"] }),
  entry("Fragile", { controls: [text("label")] }),
  entry("Odd", {
    docs: MARKUP,
    source: { file: MARKUP, text: MARKUP },
    controls: [text("__proto__"), text("constructor")],
  }),
  entry("forms/login", { uses: ["Badge"] }),
  entry("forms/steps/last"),
  entry("welcome"),
];

/** What a test can see and set of the fake frame, as `fake` in its window. */
export interface FakeFrame {
  readonly host: FrameHost;
  /** The values of its start, and of each update. */
  readonly taken: [string, string][][];
  readonly current: Record<string, string>;
  readonly clicks: [number, number][];
  /** Updates wait for this. */
  gate?: Promise<void>;
  openGate?(): void;
}

/** Runs in the frame, so it uses nothing from outside itself. */
function runFakeFrame(): void {
  const host = Reflect.get(frameElement!, "paxcPreview") as FrameHost;
  const current = { count: "3", is_round: "true", fill: "#5b47e080", tone: "Loud" };
  const fake: FakeFrame = { host, taken: [], current, clicks: [] };
  Object.assign(window, { fake });
  addEventListener("click", ({ clientX, clientY }) => fake.clicks.push([clientX, clientY]));

  function take(): string | undefined {
    const values = host.values();
    fake.taken.push(Object.entries(values));
    document.body.textContent = `${host.name} ${JSON.stringify(values)}`;
    host.onInvalid?.(values.tags === "[" ? { tags: "expected `]`" } : {});
    return values.label;
  }

  async function update(): Promise<void> {
    const label = take();
    await fake.gate;
    if (label === "panic") host.onFailure?.("panicked at src/badge.rs:9:5");
  }

  const label = take();
  if (host.name === "Fragile" && !label && !Reflect.get(parent, "isMended")) host.onFailure?.("no label");
  else host.onStarted?.({ update, current: () => current });
}

export async function bundleGallery(): Promise<Map<string, string>> {
  const { outputFiles } = await build({
    entryPoints: { gallery: join(import.meta.dirname, "../../packages/preview/browser/gallery/main.ts") },
    outdir: "unwritten",
    bundle: true,
    write: false,
  });
  return new Map(outputFiles.map((file) => [basename(file.path), file.text]));
}

export interface FakeOptions {
  /** With `null` there is no catalogue. */
  readonly entries?: readonly Entry[] | null;
  /** It stands for the dev server, and not for a static host. */
  readonly isLive?: boolean;
}

export async function serveGallery(bundle: Map<string, string>, { entries = ENTRIES, isLive }: FakeOptions) {
  const files = new Map(bundle)
    .set(
      "index.html",
      `<!doctype html><meta charset="utf-8"><title>Previews</title>
      <meta name="viewport" content="width=device-width, initial-scale=1">
      ${isLive ? `<meta name="paxc-socket" content="${SOCKET}">` : ""}<link rel="icon" href="gallery.css">
      <link rel="stylesheet" href="gallery.css"><script defer src="gallery.js"></script>`,
    )
    .set("frame/index.html", '<!doctype html><script defer src="frame.js"></script>')
    .set("frame/frame.js", `(${runFakeFrame})()`);
  const setEntries = (entries: readonly Entry[]) =>
    files.set(
      "gallery.json",
      JSON.stringify({ crate: "acme-ui", entries, templates: "" } satisfies Catalogue),
    );
  if (entries) setEntries(entries);

  const server = createServer((request, response) => {
    const path = request.url!.split("?")[0]!;
    const name = path.slice(FOLDER.length) || "index.html";
    if (!path.startsWith(FOLDER) || !files.has(name)) return void response.writeHead(404).end();
    const type = TYPES[extname(name)] ?? "application/json";
    response.writeHead(200, { "Content-Type": type, "Content-Security-Policy": POLICY }).end(files.get(name));
  });
  const sockets = new WebSocketServer({ server, path: SOCKET });
  const received: PageMessage[] = [];
  let status: ServerMessage = { kind: "status", errors: [] };
  let builds = 0;
  sockets.on("connection", (socket) => {
    socket.on("message", (data) => received.push(JSON.parse(String(data))));
    socket.send(JSON.stringify(status));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

  function send(message: ServerMessage): void {
    if (message.kind === "status") status = message;
    for (const socket of sockets.clients) socket.send(JSON.stringify(message));
  }
  const hangUp = () => sockets.clients.forEach((socket) => socket.terminate());

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    received,
    send,
    hangUp,
    /** As after a good build. */
    publish(entries: readonly Entry[]): void {
      setEntries(entries);
      send({ kind: "status", errors: [], version: { site: "site", program: String(++builds) } });
    },
    close(): Promise<void> {
      hangUp();
      return new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
    },
  };
}
