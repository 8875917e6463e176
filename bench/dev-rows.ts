// The dev server's rows: from a saved file to pixels, and its memory.
import { execa } from "execa";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WebSocket } from "ws";
import { paxcRun, repository, startPaxc } from "../e2e/support/paxc.ts";
import { withOnlyLoopback } from "../e2e/support/peer.ts";
import type { Measurement } from "./build-rows.ts";
import type { Timings } from "./dev-session.ts";
import { frameTimesAt } from "./frame-time.ts";
import { measure, medianOfSamples, type Sample, spreadOf } from "./measure.ts";
import { isPaxc, ours, type Tool } from "./tools.ts";

/** Template edits are quick, and a 95th percentile needs many. */
const EDITS_PER_RUN = 8;

async function runSession(tool: Tool, example: string, runs: number): Promise<Timings> {
  const directory = tool.unpack(example);
  // Whatever has to be downloaded is, while there is a network.
  await measure(tool.build(directory));
  const script = [join(repository, "scripts/run-ts.js"), join(repository, "bench/dev-session.ts")];
  const build = isPaxc(tool) ? tool.command("build", directory, "--port=0") : tool.build(directory);
  const command = [
    process.execPath,
    ...script,
    tool.name,
    JSON.stringify(build),
    directory,
    `${runs * EDITS_PER_RUN}`,
    `${runs}`,
  ];
  const [file, ...args] = isPaxc(tool) ? command : withOnlyLoopback(command);
  return JSON.parse((await execa(file!, args, { stderr: "inherit" })).stdout) as Timings;
}

/** One session of a tool on an example gives all three rows. */
const sessions = new Map<string, Promise<Timings>>();

function saveToPixels(kind: keyof Timings): Measurement {
  return async (tool, example, runs) => {
    const key = `${tool.name} ${example}`;
    if (!sessions.has(key)) sessions.set(key, runSession(tool, example, runs));
    return spreadOf((await sessions.get(key)!)[kind]);
  };
}

export const valueSaved = saveToPixels("value");
export const elementSaved = saveToPixels("element");
export const handlerSaved = saveToPixels("handler");

/** The server's resident memory after 100 recompiles, and after `count`. A socket stands in for a page. */
export async function serverMemory(example: string, count: number): Promise<[Sample, Sample]> {
  const directory = ours.unpack(example);
  const template = join(directory, "src/lib.pax");
  const original = readFileSync(template, "utf8");
  const server = startPaxc(["run", directory, "--port=0"]);
  const ended = server.then(({ stderr }) => Promise.reject(new Error(`paxc run ended:\n${stderr}`)));
  ended.catch(() => {});
  try {
    const [url] = await Promise.race([once(server.stdout, "data"), ended]);
    const page = new WebSocket(`${String(url).trim()}@paxc/socket`).on("error", () => {});
    await once(page, "message");
    const resident = async () =>
      Number((await execa("ps", ["-o", "rss=", "-p", `${server.pid}`])).stdout) * 1024;
    const samples: Sample[] = [];
    let onSwap = () => {};
    page.on("message", (data) => String(data).startsWith('{"kind":"swap"') && onSwap());
    for (let done = 1; done <= count; done++) {
      writeFileSync(template, `<Text text="Edit ${done}"/>\n${original}`);
      await new Promise<void>((resolve) => (onSwap = resolve));
      if (done === 100 || done === count) samples.push({ bytes: await resident() });
    }
    return [samples[0]!, samples.at(-1)!];
  } finally {
    server.kill("SIGINT");
    await server;
  }
}

/** One frame under `paxc run`, in pages with no inspector and in pages where it is closed. */
export async function inspectorCost(example: string, runs: number): Promise<Sample[]> {
  // A page that comes through a proxy's name is given nothing of the inspector.
  const server = await paxcRun([ours.unpack(example), "--allow-host", "localhost"]);
  const urls = [server.url.replace("127.0.0.1", "localhost"), server.url];
  // Two pages of the same kind differ by up to 5%, so there are several of each, and neither kind is always first.
  const kinds = [0, 1, 1, 0, 1, 0, 0, 1];
  const pages = kinds.map((kind) => urls[kind]!);
  const samples = await frameTimesAt(pages, runs).finally(server.stop);
  return urls.map((url) => medianOfSamples(samples.filter((_, at) => pages[at] === url)));
}
