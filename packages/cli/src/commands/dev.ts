import {
  describeSession,
  DevClient,
  findSession,
  liveSessions,
  look as takePictures,
} from "@paxc/dev-control";
import type { CommandName, Given } from "@paxc/dev-control";
import { painter, printable, UsageError } from "@paxc/diagnostics";
import { decodeSource, readIfPresent } from "@paxc/system";
import { wantsColor } from "@paxc/terminal";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { Invocation } from "../command-table.ts";
import type { DevFlags } from "../dev-table.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

type Call = Invocation<DevFlags>;
type Handler = (call: Call) => Promise<number>;

function warn(text: string): void {
  process.stderr.write(`${painter(wantsColor(process.stderr))("warning", "warning:")} ${printable(text)}\n`);
}

function connect({ flags, signal }: Call): DevClient {
  let warned = "";
  return new DevClient(findSession(flags), {
    timeoutMs: flags["timeout-ms"],
    signal,
    onErrors(errors) {
      if (warned !== (warned = errors.join("\n\n")))
        warn(`the app runs its last good build, since there are errors:\n${warned}`);
    },
  });
}

function printingJson(work: (call: Call) => unknown): Handler {
  return async (call) => {
    print(JSON.stringify(await work(call), null, 2));
    return EXIT.success;
  };
}

function needed<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new UsageError(`this command needs ${what}`);
  return value;
}

const detailOf = ({ flags: { properties, origins } }: Call) => ({ properties, origins });
const targetOf = ({ operand, flags }: Call) => ({ selector: needed(operand, "a selector"), nth: flags.nth });

async function editOf({ flags }: Call): Promise<{ component: string; source: string }> {
  const component = needed(flags.component, "--component");
  const file = flags["source-file"];
  if (file === undefined) return { component, source: needed(flags.source, "--source or --source-file") };
  if (flags.source !== undefined) throw new UsageError("give --source or --source-file, not both");
  const bytes = file === "-" ? await buffer(process.stdin) : readIfPresent(file);
  if (!bytes) throw new UsageError(`there is no file \`${file}\``);
  return { component, source: decodeSource(file, bytes) };
}

/** Wrong usage is reported before a missing app is. */
function acting<Name extends CommandName>(
  command: Name,
  read: (call: Call) => Given<Name> | Promise<Given<Name>>,
): Handler {
  return printingJson(async (call) => {
    const given = await read(call);
    return connect(call).act(command, given);
  });
}

export const list: Handler = async ({ flags }) => {
  const sessions = liveSessions().map(describeSession);
  if (flags.json) return (print(JSON.stringify(sessions, null, 2)), EXIT.success);
  const columns = Object.entries({
    ...{ "SESSION ID": "session_id", PLATFORM: "platform", LOCATION: "location" },
    ...{ PROJECT: "project_root", "WS URL": "design_server_addr" },
  }).map(([heading, field]) => {
    const cells = sessions.map((session) => printable(String(session[field])));
    const width = Math.max(heading.length, ...cells.map((cell) => cell.length));
    return [heading, "-".repeat(width), ...cells].map((cell) => cell.padEnd(width));
  });
  for (const row of columns[0]!.keys())
    print(
      columns
        .map((column) => column[row])
        .join("  ")
        .trimEnd(),
    );
  return EXIT.success;
};

export const status = printingJson(({ flags }) => describeSession(findSession(flags)));

export const look = printingJson((call) => {
  const { scale, format, quality, ...flags } = call.flags;
  const times = { periodMs: flags["period-ms"], durationMs: flags["duration-ms"] };
  return takePictures(connect(call), { scale, format, quality, outputDir: flags["output-dir"], ...times });
});

export const logs: Handler = async (call) => {
  const { limit = 200, follow, json, "poll-ms": pollMs = 500 } = call.flags;
  const client = connect(call);
  for (let since = 0; ; await sleep(pollMs, undefined, { signal: call.signal })) {
    const page = await client.send("logs", { since, limit });
    if (json)
      print(
        JSON.stringify({ request_id: `logs-${Date.now()}`, status: "ok", ...page, error: null }, null, 2),
      );
    else
      for (const it of page.entries) print(printable(`[${it.seq}] ${it.level.toUpperCase()} ${it.message}`));
    if (!follow) return EXIT.success;
    since = page.next_seq - 1;
  }
};

export const tree = printingJson((call) =>
  connect(call).query("tree", { maxDepth: call.flags["max-depth"], ...detailOf(call) }),
);

export const selector = printingJson(async (call) => {
  const given = { ...targetOf(call), ...detailOf(call) };
  const found = await connect(call).query("selector", given);
  if (found.node_count === 0) warn(`nothing matches \`${given.selector}\``);
  return found;
});

export const rayCast = printingJson((call) => {
  const { x, y, "hit-invisible": hitInvisible } = call.flags;
  const given = { x: needed(x, "--x"), y: needed(y, "--y"), hitInvisible, ...detailOf(call) };
  return connect(call).query("rayCast", given);
});

export const applySource = acting("applySource", editOf);
export const replaceNode = acting("replaceNode", async (call) => ({
  node: needed(call.flags["template-node-id"], "--template-node-id"),
  ...(await editOf(call)),
}));
export const click = acting("click", targetOf);
export const type = acting("type", (call) => ({
  ...targetOf(call),
  text: needed(call.operands[1], "a text"),
}));
export const press = acting("press", ({ operand }) => ({ key: needed(operand, "a key") }));
export const scroll = acting("scroll", ({ operand, flags: { nth, dx, dy } }) => ({
  selector: operand,
  nth,
  dx,
  dy,
}));
export const open = acting("open", ({ operand }) => ({ route: needed(operand, "a route, such as /") }));
