import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { serveSite, type ServeOptions, type SiteServer } from "@paxc/dev-server";
import { UsageError } from "@paxc/diagnostics";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { request, type IncomingMessage, type RequestOptions } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";

const scratch = mkdtempSync(join(tmpdir(), "paxc-serve-"));
const folder = join(scratch, ".pax/site");
const PAGE = '<base href="/shop/">the app';
const ROUTE_PAGE = '<script id="pax-web-config"></script>about';
const servers: SiteServer[] = [];

async function serve(options: Partial<ServeOptions>): Promise<SiteServer> {
  servers.push(await serveSite({ folder, ...options }));
  return servers.at(-1)!;
}

/** Sends the path as it is written, where `fetch` would tidy it. */
async function get(path: string, options: RequestOptions = {}) {
  const headers = { accept: "text/html", ...options.headers };
  const sent = request({ host: "127.0.0.1", port: servers[0]!.port, path, ...options, headers }).end();
  const [reply] = (await once(sent, "response")) as [IncomingMessage];
  return { status: reply.statusCode, headers: reply.headers, body: await text(reply) };
}

beforeAll(async () => {
  for (const [path, content] of Object.entries({
    "index.html": PAGE,
    "about/index.html": ROUTE_PAGE,
    "news/index.html": "news",
    "app.wasm": "wasm",
    "app.js": "js",
    "assets/100% é.svg": "svg",
    ".well-known/pax": "known",
    "pax-web-config.json": '{"server_owned_prefixes":["/shop/news"]}',
    "../outside.txt": "outside",
  })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  symlinkSync("../outside.txt", join(folder, "link.txt"));
  await serve({ port: 0 });
});

afterAll(async () => {
  await Promise.all(servers.map((server) => server.close()));
  rmSync(scratch, { recursive: true });
});

test("the site is on loopback, under its page's base unless another is given", async () => {
  expect(servers[0]!.url).toBe(`http://127.0.0.1:${servers[0]!.port}/shop/`);
  const { url } = await serve({ port: 0, basePath: "other" });
  expect(url).toMatch(/\/other\/$/);
  expect(await (await fetch(`${url}app.js`)).text()).toBe("js");
});

test.each([
  ["/shop/app.wasm", "wasm", "application/wasm"],
  ["/shop/app.js?v=1", "js", "text/javascript"],
  ["/shop/assets/100%25%20%C3%A9.svg", "svg", "image/svg+xml"],
  ["/shop/.well-known/pax", "known", "application/octet-stream"],
  ["/shop/", PAGE, "text/html"],
  ["/shop/teams/42", PAGE, "text/html"],
  ["/shop/release/1.2", PAGE, "text/html"],
  ["/shop/users/ann.lee", PAGE, "text/html"],
  ["/shop/about", ROUTE_PAGE, "text/html"],
  ["/shop/news/", "news", "text/html"],
])("%s is served", async (path, body, type) => {
  const headers = { "content-type": expect.stringContaining(type), "cache-control": "no-cache" };
  expect(await get(path)).toMatchObject({ status: 200, body, headers });
});

test.each([
  ["/", "/shop/"],
  ["/shop?a=1", "/shop/?a=1"],
  ["/shop/news?a=1", "/shop/news/?a=1"],
])("%s leads to %s", async (path, location) => {
  expect(await get(path)).toMatchObject({ status: 302, headers: { location } });
});

test.each([
  ["/shop/assets/gone.png", "text/html"],
  ["/shop/assets/gone", "*/*"],
  ["/shop/gone.js", "*/*"],
  ["/shop/avatar", "image/png,*/*;q=0.8"],
  ["/shop/news/gone", "text/html"],
  ["/app.js", "*/*"],
])("%s is missing, and does not get the page", async (path, accept) => {
  expect((await get(path, { headers: { accept } })).status).toBe(404);
});

test.each([
  ["/shop/../outside.txt", 400],
  ["/shop/%2e%2e%2foutside.txt", 400],
  ["/shop/%00", 400],
  ["/shop/%zz", 400],
  ["/shop/link.txt", 404],
])("%s is not in the site", async (path, status) => {
  expect((await get(path, { headers: { accept: "*/*" } })).status).toBe(status);
  expect((await get(path)).body).not.toBe("outside");
});

test.each([
  ["localhost:1", 200],
  ["[::1]:1", 200],
  ["example.test", 403],
  ["localhost.example.test", 403],
])("the Host header %s gets %d", async (host, status) => {
  expect((await get("/shop/", { headers: { host } })).status).toBe(status);
});

test("only reading is allowed", async () => {
  expect(await get("/shop/", { method: "HEAD" })).toMatchObject({ status: 200, body: "" });
  expect((await get("/shop/", { method: "POST" })).status).toBe(405);
});

test("a changed file is sent again, and an unchanged one is not", async () => {
  writeFileSync(join(folder, "note.txt"), "one");
  const headers = { "if-none-match": (await get("/shop/note.txt")).headers.etag };
  expect((await get("/shop/note.txt", { headers })).status).toBe(304);
  writeFileSync(join(folder, "note.txt"), "three");
  expect((await get("/shop/note.txt", { headers })).body).toBe("three");
});

test("a port that was asked for is never swapped, but the default moves on", async () => {
  await expect(serve({ port: servers[0]!.port })).rejects.toThrow(UsageError);
  const first = await serve({});
  expect((await serve({})).port).toBeGreaterThan(first.port);
});

test("a refusal names the host", async () => {
  expect((await get("/shop/", { headers: { host: "Example.test:1" } })).body).toBe(
    "Host `example.test` is not allowed.\n",
  );
});
