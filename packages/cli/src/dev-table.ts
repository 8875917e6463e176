import type { Command, Group } from "./command-table.ts";
import type { FlagsOf, OptionSpec } from "./options.ts";

const MILLISECONDS = [0, 86_400_000] as const;

const OPTIONS = {
  path: { short: "p", value: "DIR", help: "The project whose running app is meant" },
  session: { short: "s", value: "ID", help: "The running app that is meant, as `paxc dev list` names it" },
  "timeout-ms": { value: "N", range: MILLISECONDS, help: "How long to wait for the app" },
  json: { help: "Print JSON" },
  properties: { help: "Add each node's property values" },
  origins: { help: "Add where each of those values comes from" },
  "max-depth": { value: "N", range: [0, 1_000_000], help: "How deep to go; 0 prints only the root" },
  x: { value: "PX", isNumber: true, help: "From the page's left edge" },
  y: { value: "PX", isNumber: true, help: "From the page's top edge" },
  "hit-invisible": { help: "Include the nodes that a pointer passes through" },
  scale: { value: "FACTOR", isNumber: true, help: "The picture's size, beside the page's; by default 1" },
  format: { value: "F", help: "png (default) or jpeg" },
  quality: { value: "Q", isNumber: true, help: "A JPEG's quality, from 0 to 1" },
  "output-dir": { value: "DIR", help: "Where the pictures go" },
  "period-ms": { value: "N", range: MILLISECONDS, help: "The time between pictures" },
  "duration-ms": { value: "N", range: MILLISECONDS, help: "How long to go on taking pictures" },
  follow: { help: "Go on printing new entries, until interrupted" },
  limit: { value: "N", range: [1, 1_000_000], help: "The most entries to print at once; by default 200" },
  "poll-ms": {
    value: "N",
    range: MILLISECONDS,
    help: "With --follow, the time between looks; by default 500",
  },
  component: { value: "NAME", help: "The component, as in Badge or crate::Badge" },
  "template-node-id": { value: "N", range: [0, 2 ** 32], help: "The node, as `inspect tree` numbers it" },
  source: { value: "TEXT", isText: true, help: "The new Pax source" },
  "source-file": { value: "FILE", help: "A file that holds the new source; - is standard input" },
  nth: { value: "N", range: [0, 1_000_000], help: "Which of several matches, from 0" },
  dx: { value: "PX", isNumber: true, help: "How far to the right" },
  dy: { value: "PX", isNumber: true, help: "How far down; with neither distance, most of a screenful" },
} as const satisfies Record<string, OptionSpec>;

export type DevFlags = FlagsOf<typeof OPTIONS>;

type Name = keyof typeof OPTIONS;
type Handlers = typeof import("./commands/dev.ts");

const ASKING = ["path", "session", "timeout-ms"] as const;
const NODES = [...ASKING, "properties", "origins"] as const;
const EDITING = [...ASKING, "component", "source", "source-file"] as const;

function command(handler: keyof Handlers, summary: string, names: readonly Name[], operand = ""): Command {
  return {
    summary,
    operand,
    options: [],
    ownOptions: Object.fromEntries(names.map((name) => [name, OPTIONS[name]])),
    takesWords: true,
    load: async () => ({ run: (await import("./commands/dev.ts"))[handler] }),
  };
}

export const DEV: Group = {
  summary: "Inspect, drive and edit the app that `paxc run` serves",
  commands: {
    list: command("list", "List the apps that are being served", ["json"]),
    status: command("status", "Print the record of the app that is meant", ["path", "session"]),
    look: command("look", "Take a picture of the app, or several over time", [
      ...ASKING,
      ...(["scale", "format", "quality", "output-dir", "period-ms", "duration-ms"] as const),
    ]),
    logs: command("logs", "Print what the app has logged", [...ASKING, "follow", "limit", "json", "poll-ms"]),
    inspect: {
      summary: "Inspect the running app",
      commands: { tree: command("tree", "Print the live tree of nodes", [...NODES, "max-depth"]) },
    },
    selector: command(
      "selector",
      "Print the nodes that match #id, .class, a type or text=TEXT",
      NODES,
      "SELECTOR",
    ),
    "ray-cast": command("rayCast", "Print the nodes at a point, the topmost first", [
      ...NODES,
      "x",
      "y",
      "hit-invisible",
    ]),
    touch: {
      summary: "Edit a template of the running app",
      commands: {
        "apply-component-source": command("applySource", "Replace a component's whole template", EDITING),
        "replace-node": command("replaceNode", "Replace one node of a template; an empty source deletes it", [
          ...EDITING,
          "template-node-id",
        ]),
      },
    },
    click: command("click", "Click an element", [...ASKING, "nth"], "SELECTOR"),
    type: command(
      "type",
      "Click an element, and type at the end of its text",
      [...ASKING, "nth"],
      "SELECTOR TEXT",
    ),
    press: command("press", "Press a key, such as Enter, a or Shift+Tab", ASKING, "KEY"),
    scroll: command(
      "scroll",
      "Scroll over an element, or over the middle of the page",
      [...ASKING, "nth", "dx", "dy"],
      "SELECTOR",
    ),
    open: command("open", "Load the app at one of its routes", ASKING, "ROUTE"),
  },
};
