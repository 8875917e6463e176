import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { liveSessions } from "@paxc/dev-control";
import { execa } from "execa";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { request, type IncomingMessage } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { WebSocket } from "ws";
import { Admission } from "../src/admission.ts";
import { Control } from "../src/control.ts";
import { startHttpServer, type HttpServer } from "../src/http-server.ts";
import { LiveProject } from "../src/live-project.ts";

const GUEST = "http://localhost:5173";
const directory = mkdtempSync(join(tmpdir(), "paxc-test-"));
let server: HttpServer;
let control: Control;
let authorization: string;

beforeAll(async () => {
  process.env["XDG_STATE_HOME"] = directory;
  const options = {
    directory,
    port: 0,
    allowHost: ["shop.test"],
    allowOrigin: [GUEST],
    signal: AbortSignal.abort(),
  };
  const project = new LiveProject(options);
  control = new Control(project, options);
  server = await startHttpServer(options, project.pages, async () => undefined, control);
  control.open(server.origin);
  authorization = `Bearer ${liveSessions()[0]!.secret}`;
});
afterAll(async () => {
  await Promise.all([control.close(), server.close()]);
  rmSync(directory, { recursive: true });
});

async function ask(name: string, headers: Record<string, string>, body?: object) {
  const sent = request(`${server.origin}/@paxc/${name}`, { headers, method: body ? "POST" : "GET" });
  const [reply] = (await once(sent.end(JSON.stringify(body)), "response")) as [IncomingMessage];
  return { status: reply.statusCode, body: await text(reply) };
}

function canConnect(headers: Record<string, string>): Promise<boolean> {
  const socket = new WebSocket(`${server.origin}/@paxc/inspect`, { headers });
  return new Promise((resolve) => {
    socket.on("open", () => (socket.close(), resolve(true))).on("error", () => resolve(false));
  });
}

const LOGS = { command: "logs", given: { since: 1, limit: 1 } };

test("this machine's own page gets the inspector, and a command needs the secret too", async () => {
  expect((await ask("client.js", {})).body).toContain("paxc_shape");
  expect((await ask("inspector.js", {})).status).toBe(200);
  expect(await canConnect({ origin: server.origin })).toBe(true);
  expect((await ask("control", { authorization }, LOGS)).body).toContain('"entries":[]');
  expect((await ask("control", {}, LOGS)).status).toBe(403);
  expect((await ask("control", { authorization: `${authorization.slice(0, -1)}x` }, LOGS)).status).toBe(403);
});

test.each([
  { origin: GUEST },
  { host: "shop.test" },
  { origin: "https://shop.test" },
  { "x-forwarded-for": "192.0.2.1" },
])("a request with %j gets the app's client, but nothing of the inspector", async (headers) => {
  const client = await ask("client.js", headers);
  expect([client.status, client.body.includes("paxc_shape")]).toEqual([200, false]);
  expect((await ask("inspector.js", headers)).status).toBe(403);
  expect((await ask("control", { ...headers, authorization }, LOGS)).status).toBe(403);
  expect(await canConnect(headers)).toBe(false);
});

// Only root can become another account.
(process.platform === "linux" && process.geteuid!() === 0 ? test : test.skip)(
  "another account on this machine gets the app's client, but nothing of the inspector",
  async () => {
    const script = `process.setuid(65534);
      const get = (name) => fetch(process.argv[1] + "/@paxc/" + name);
      const [client, inspector] = [await get("client.js"), await get("inspector.js")];
      console.log(client.status, (await client.text()).includes("paxc_shape"), inspector.status);`;
    const { stdout } = await execa(process.execPath, ["--input-type=module", "-e", script, server.origin], {
      env: { FORCE_COLOR: "0" },
    });
    expect(stdout).toBe("200 false 403");
  },
);

test.each([
  ["192.0.2.7", false],
  ["::ffff:192.0.2.7", false],
  ["192.0.2.1", true],
  ["::1", true],
])("under --host, whether %s is this machine: %s", (remoteAddress, expected) => {
  const made = { headers: { host: "localhost:8080" }, socket: { remoteAddress, localAddress: "192.0.2.1" } };
  expect(new Admission({ host: "0.0.0.0" }, { hasFlags: true }).isLocal(made)).toBe(expected);
});
