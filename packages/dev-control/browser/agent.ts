// Answers for the app to `paxc dev` and to the inspector. Only a page on the dev server's own machine gets this.
import type { Label } from "../../inspect/src/protocol.ts";
import { Channel } from "../src/channel.ts";
import { PATHS, type PageApi, type ServerApi } from "../src/messages.ts";
import { drawn } from "./frames.ts";
import type { Inspection } from "./inspection.ts";
import { caretToEnd, focus, press, type } from "./keyboard.ts";
import { cornersOf, pick, propertiesOf, snapshots } from "./nodes.ts";
import { picture } from "./picture.ts";
import { click, scroll } from "./pointer.ts";
import { reveal } from "./reveal.ts";
import { app, obstacle, state, watchApp } from "./running-app.ts";

const RETRY_MS = 500;
const KEYWORDS: Readonly<Record<string, string>> = { If: "if", Repeat: "for", Slot: "slot" };
const own = (document.currentScript as HTMLScriptElement).src;
/** Set by the dev server in a page that it opened itself, whose pictures must show only the app. */
const isHeadless = "paxcHeadless" in globalThis;

const page: PageApi = {
  async state() {
    // An app that starts during the wait has not had all its frames.
    const { hasStarted } = state();
    if (hasStarted) await drawn();
    return { ...state(), hasStarted };
  },
  ...{ reveal, picture, click, scroll, type, press, caretToEnd },
  nodes: snapshots,
  select: ({ kind, name }) => [...app().paxc_select(kind, name)],
  viewport: () => [innerWidth, innerHeight],
  focus: () => void focus(),
  load(path) {
    // Going to an address that differs only in its fragment would load nothing.
    history.pushState(null, "", path);
    setTimeout(() => location.reload());
  },
};

let server: Channel<ServerApi>;

function connect(): void {
  const address = new URL(PATHS.socket + (isHeadless ? "?headless" : ""), own.replace(/^http/, "ws"));
  const socket = new WebSocket(address);
  const channel = (server = new Channel<ServerApi>(page, (text) => socket.send(text)));
  socket.onmessage = ({ data }: MessageEvent<string>) => void channel.receive(data);
  socket.onclose = () => {
    channel.close("the dev server has stopped");
    setTimeout(connect, RETRY_MS);
  };
}

const asWritten = (label: Label | null): Label | null =>
  label && { ...label, type: KEYWORDS[label.type] ?? label.type };

const inspection: Inspection = {
  ...{ obstacle, pick, corners: cornersOf },
  shape: () => app().paxc_shape(),
  labels: (nodes) => app().paxc_labels(nodes).map(asWritten),
  size: (node) => app().paxc_boxes([node])[0]?.size,
  properties: (node) => propertiesOf([node])[0],
  revision: () => state().program,
  async explain(node) {
    const [[address], [properties]] = [app().paxc_addresses([node]), propertiesOf([node])];
    if (!address || !properties) throw new Error("that element is gone");
    const names = (values: object) => Object.fromEntries(Object.keys(values).map((name) => [name, null]));
    // The values may be large, and only their names are needed.
    const { own, common, layers } = properties;
    return server.remote.explain(address, { own: names(own), common: names(common), layers });
  },
  openInEditor: (place) => server.remote.openInEditor(place),
};

async function showInspector(): Promise<void> {
  const { mountInspector } = await import(new URL(PATHS.inspector, own).href);
  mountInspector(inspection);
}

watchApp(
  () => isHeadless || void showInspector().catch((error) => console.warn("paxc: no inspector:", error)),
);
connect();
addEventListener("focus", () => void server.remote.focused().catch(() => {}));
