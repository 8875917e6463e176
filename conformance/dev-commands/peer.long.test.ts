import { afterAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { join } from "node:path";
import { paxcBin, repository } from "../../e2e/support/paxc.ts";
import {
  type Command,
  installPeer,
  peerBuild,
  unpackForPeer,
  withOnlyLoopback,
} from "../../e2e/support/peer.ts";
import { removeScratch, scratchFolder } from "../../e2e/support/projects.ts";
import { unpackExample } from "../corpus/index.ts";

afterAll(removeScratch);

async function record(run: Command, directory: string, isPeer: boolean) {
  const scripts = ["scripts/run-ts.js", "conformance/dev-commands/record.ts"].map((it) =>
    join(repository, it),
  );
  const env = { ...run.env, XDG_STATE_HOME: scratchFolder() };
  const command = [process.execPath, ...scripts, JSON.stringify({ ...run, env })];
  const [file, ...args] = isPeer ? withOnlyLoopback(command) : command;
  return JSON.parse((await execa(file!, args)).stdout.replaceAll(directory, "PROJECT"));
}

async function byPeer(name: string) {
  installPeer();
  const directory = unpackForPeer(name);
  const { file, args, env } = peerBuild(directory);
  // Whatever has to be downloaded is, while there is a network.
  await execa("cargo", ["fetch"], { cwd: directory, env });
  return record({ file, args: args.with(0, "run"), env }, directory, true);
}

function byPaxc(name: string) {
  const directory = unpackExample(name, scratchFolder());
  return record(
    { file: process.execPath, args: [paxcBin, "run", directory, "--port=0"], env: {} },
    directory,
    false,
  );
}

const NODE_NUMBERS = ["engine_id", "parent_frame"];
/** These differ from run to run, or say how a tool is reached. Only their types are compared. */
const VARYING =
  /^(?:session_(?:id|dir)|request_id|design_server_addr|location|control_kind|\w+_ms|\w+_seq|entries)$/;

/** The engine's own numbers for nodes depend on what else it has made, so nodes are numbered in the tree's order. */
function comparable(recorded: { tree: object }): unknown {
  const ids = [...JSON.stringify(recorded.tree, ["tree", "engine_id", "children"]).matchAll(/\d+/g)].map(
    Number,
  );
  const text = JSON.stringify(recorded, (key, value) => {
    if (NODE_NUMBERS.includes(key) && value !== null) return `node ${ids.indexOf(value)}`;
    if (key === "path") return value.replace(/(?<=web-|look-)[\d-]+/g, "");
    if (VARYING.test(key)) return typeof value;
    // pax-cli reads its numbers back from JSON, which can change their last digit.
    return typeof value === "number" ? Number(value.toFixed(7)) : value;
  });
  return JSON.parse(text);
}

test.each(["increment", "calculator", "router-playground"])(
  "`dev` says of %s all that pax-cli's does",
  async (name) => {
    const [theirs, ours] = [await byPeer(name), await byPaxc(name)];
    expect(theirs.texts.node_count).toBeGreaterThan(0);
    expect(Object.keys(ours.logs.entries[0])).toEqual(Object.keys(theirs.logs.entries[0]));
    expect(comparable(ours)).toMatchObject(comparable(theirs) as object);
  },
);
