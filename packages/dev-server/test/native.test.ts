// The server's half of live edits in a native app. e2e/apple/live.long.test.ts has it with a real one.
import { afterEach, expect, test } from "@jest/globals";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { openChannel, type Channel, type Connection } from "../src/native/channel.ts";
import { RunningApp } from "../src/native/running-app.ts";
import { encodeSwap, takeMessage } from "../src/native/wire.ts";

const words = (...numbers: number[]) => Buffer.from(Uint32Array.from(numbers).buffer);
const message = (text: string) => Buffer.concat([words(text.length), Buffer.from(text)]);

let channel: Channel | undefined;
afterEach(() => channel?.close());

async function invited() {
  const opened: Connection[] = [];
  let onOpen: (connection: Connection) => void;
  const first = new Promise<Connection>((resolve) => (onOpen = resolve));
  channel = await openChannel({ onOpen: (it) => void (opened.push(it), onOpen(it)), onClose: () => {} });
  const [port, apps, servers] = channel.env["PAXC_LIVE_EDITS"]!.split(":");
  const socket: Socket = connect(Number(port), "127.0.0.1").on("error", () => {});
  return { socket, apps, servers, opened, first };
}

test("an app that shows its secret is shown the server's, and its answers are given in turn", async () => {
  const { socket, apps, servers, first } = await invited();
  socket.write(apps);
  expect(String(await once(socket, "data"))).toBe(servers);
  socket.write(message("program"));
  const { program, ask } = await first;
  expect(String(program)).toBe("program");
  const answers = Promise.all(["one", "two", "three"].map((text) => ask(message(text))));
  socket.end(Buffer.concat([message(""), message("it went wrong")]));
  expect(await answers).toEqual([undefined, "it went wrong", undefined]);
});

test("one with another secret is told nothing", async () => {
  const { socket, apps, opened } = await invited();
  const heard: Buffer[] = [];
  socket.on("data", (chunk) => heard.push(chunk));
  socket.write(Buffer.concat([Buffer.from("x".repeat(apps.length)), message("program")]));
  await new Promise((resolve) => socket.on("close", resolve));
  expect([heard, opened]).toEqual([[], []]);
});

test("a swap is laid out as the app reads it", () => {
  const children = { oldLength: 0, items: [{ node: 7 }] };
  const items = [
    { node: 5, from: 0, rebind: ["x"] },
    { node: 6, from: 1, rebind: "all", children },
  ];
  const swap = encodeSwap(Buffer.from("P"), [{ component: "C", oldLength: 2, items }]);
  const expected = Buffer.concat([
    ...[message("P"), words(1), message("C"), words(2, 2)],
    ...[words(5, 1, 0, 1, 1, 1), message("x"), words(0)],
    ...[words(6, 1, 1, 1, 0, 1), words(0, 1), words(7, 0, 0, 0)],
  ]);
  expect(takeMessage(swap)).toEqual([expected, Buffer.alloc(0)]);
  expect(takeMessage(swap.subarray(0, -1))).toBeUndefined();
});

const built = (program: string, keys = {}) => ({
  ...{ codeKey: "code", packageKey: "package", ...keys },
  roots: [{ name: "App", program: Buffer.from(program) }],
});

test.each([
  [built("old"), undefined, { isChanged: false }],
  [built("new"), undefined, { reason: "it had not connected to paxc" }],
  [built("new"), "its expressions are compiled", { reason: "its expressions are compiled" }],
  [built("old", { codeKey: "" }), undefined, { reason: "its compiled Rust has changed" }],
  [built("old", { packageKey: "" }), undefined, { reason: "its assets, metadata or host have changed" }],
])("an app that is not connected starts again for any change: %#", async (app, obstacle, outcome) => {
  let variables: string[] = [];
  const launch = async ({ signal, env }) => {
    variables = Object.keys(env);
    if (!signal.aborted) await once(signal, "abort");
    throw signal.reason;
  };
  const running = new RunningApp(built("old"), launch, { obstacle });
  expect(await running.take(app)).toEqual(outcome);
  await running.stop();
  expect([await running.ended, variables]).toEqual([undefined, obstacle ? [] : ["PAXC_LIVE_EDITS"]]);
});
