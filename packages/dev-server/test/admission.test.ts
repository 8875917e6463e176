import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { WebSocket } from "ws";
import { Admission } from "../src/admission.ts";
import { startHttpServer, type HttpServer } from "../src/http-server.ts";
import { CLIENT_PATH, SOCKET_PATH } from "../src/inject.ts";
import { Pages } from "../src/pages.ts";

const GUEST = "http://localhost:5173";
let server: HttpServer;

beforeAll(async () => {
  const options = { port: 0, allowHost: ["Shop.test", ".preview.test"], allowOrigin: [`${GUEST}/`] };
  server = await startHttpServer(
    options,
    new Pages({ onPanic: () => "", onOutput() {}, onSkipped() {} }),
    async () => undefined,
  );
});
afterAll(() => server.close());

async function ask(headers: Record<string, string>, method = "GET") {
  const sent = request(server.origin + CLIENT_PATH, { headers, method }).end();
  const [reply] = (await once(sent, "response")) as [IncomingMessage];
  return {
    status: reply.statusCode,
    cors: reply.headers["access-control-allow-origin"],
    body: await text(reply),
  };
}

test.each([
  [{ host: "shop.test:8443" }, 200],
  [{ host: "pr-7.preview.test", origin: "https://pr-7.preview.test" }, 200],
  [{ origin: "https://shop.test" }, 200],
  [{ host: "www.shop.test" }, 403],
  [{ host: "mypreview.test" }, 403],
  [{ origin: "https://shop.test.example.test" }, 403],
  [{ origin: "http://localhost:5174" }, 403],
  [{ origin: "null" }, 403],
  [{ host: "example.test", origin: GUEST }, 403],
])("%j gets %d, and no leave to be read by another page", async (headers, status) => {
  expect(await ask(headers)).toMatchObject({ status, cors: undefined });
});

test("a named origin may read files and open the socket", async () => {
  expect(await ask({ origin: GUEST })).toMatchObject({ status: 200, cors: GUEST });
  expect(await ask({ origin: GUEST, "access-control-request-method": "PUT" }, "OPTIONS")).toMatchObject({
    status: 204,
    cors: GUEST,
  });
  const connect = (origin: string) => once(new WebSocket(server.origin + SOCKET_PATH, { origin }), "message");
  expect(String((await connect(GUEST))[0])).toContain("status");
  await expect(connect("http://localhost:5174")).rejects.toThrow("403");
});

test("a refusal names the flag that would lift it", async () => {
  expect((await ask({ host: "box.test" })).body).toContain("`--allow-host box.test`");
  expect((await ask({ origin: "https://box.test" })).body).toContain("`--allow-origin https://box.test`");
});

test.each([
  { allowHost: ["https://shop.test"] },
  { allowHost: ["*"] },
  { allowOrigin: ["*"] },
  { allowOrigin: [`${GUEST}/page`] },
])("%j is wrong usage", (options) =>
  expect(() => new Admission(options, { hasFlags: true })).toThrow("takes a"),
);
