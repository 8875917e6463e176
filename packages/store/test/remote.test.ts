import { expect, test } from "@jest/globals";
import { createHash, randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { Header, type HeaderData } from "tar/header";
import { findEntry } from "../src/index.ts";
import { artifactName, hostSystem } from "../src/remote/artifact-name.ts";
import { startServer } from "./server.ts";
import { at, LIBRARY, provide, setEnv, write } from "./support.ts";

const ARTIFACT = artifactName("engines", "e1");

/** Each token is new, since a process leaves a server alone for a while after a failure, and ports are reused. */
async function nxServer() {
  const [server, token] = [await startServer(), randomUUID()];
  setEnv({ NX_SELF_HOSTED_REMOTE_CACHE_SERVER: server.url, NX_SELF_HOSTED_REMOTE_CACHE_ACCESS_TOKEN: token });
  return Object.assign(server, { token });
}

const emptyTheCache = () => rmSync(at("cache"), { recursive: true });

test("an entry built on one machine arrives whole on another, through Nx's protocol", async () => {
  const server = await nxServer();
  expect(await provide()).toMatchObject({ wasBuilt: true, warnings: [] });
  expect(server.log.at(-1)).toMatchObject({
    method: "PUT",
    url: `/v1/cache/${ARTIFACT}`,
    headers: {
      authorization: `Bearer ${server.token}`,
      "content-length": `${server.stored.get(ARTIFACT)!.body.length}`,
    },
  });
  server.methods();
  emptyTheCache();

  const { folder, ...outcome } = await provide();
  expect(outcome).toEqual({ name: "e1", meta: { crates: ["engine"] }, wasBuilt: false, warnings: [] });
  expect(readFileSync(join(folder, "lib/engine.rlib")).equals(LIBRARY)).toBe(true);
  expect(readdirSync(folder).sort()).toEqual([".entry", "lib", "tool", "unused"]);
  expect(statSync(join(folder, "tool")).mode & 0o777).toBe(0o555);
  expect(findEntry("engines", "e1")).toBeDefined();
  expect(readdirSync(at("cache/store/pending"))).toEqual([]);
  await provide();
  expect(server.methods()).toEqual(["GET"]);
});

test("an entry from before the remote cache is sent once, and not at all if the server has it", async () => {
  await provide();
  const server = await nxServer();
  await Promise.all([provide(), provide()]);
  await provide();
  expect(server.methods()).toEqual(["GET", "PUT"]);

  const other = await nxServer();
  other.stored.set(ARTIFACT, server.stored.get(ARTIFACT)!);
  await provide();
  await provide();
  expect(other.methods()).toEqual(["GET"]);
});

test("an entry that does not travel stays here, and read-only sends nothing", async () => {
  const server = await nxServer();
  await provide("e1", { travels: false });
  setEnv({ PAXC_REMOTE_CACHE: "off" });
  await provide("e2");
  expect(server.methods()).toEqual([]);
  setEnv({ PAXC_REMOTE_CACHE: "read-only" });
  await provide("e3");
  expect(server.methods()).toEqual(["GET"]);
});

test("the remote name tells systems apart", () => {
  expect(hostSystem()).toMatch(
    process.platform === "linux" ? /^linux \w+ (glibc 2\.\d+|musl \w+)$/ : /^\w+ \w+ \d+$/,
  );
  expect(artifactName("engines", "e1", "linux x64 glibc 2.17")).not.toBe(ARTIFACT);
  expect(artifactName("tools", "e1")).not.toBe(ARTIFACT);
});

test("with Turborepo's signatures on, an archive that the key did not sign is rejected", async () => {
  const server = await startServer();
  write(at("repo/turbo.json"), '{ "remoteCache": { "signature": true } }');
  setEnv({ TURBO_API: server.url, TURBO_TOKEN: randomUUID(), TURBO_TEAM: "us", TURBO_TEAMID: "team_1" });
  expect((await provide("e0")).warnings).toEqual([
    expect.stringContaining("TURBO_REMOTE_CACHE_SIGNATURE_KEY is not set"),
  ]);
  expect(server.methods()).toEqual([]);

  setEnv({ TURBO_REMOTE_CACHE_SIGNATURE_KEY: "ours" });
  await provide();
  expect(server.log.at(-1)!.url).toBe(`/v8/artifacts/${ARTIFACT}?teamId=team_1&slug=us`);
  emptyTheCache();
  expect(await provide()).toMatchObject({ wasBuilt: false, warnings: [] });

  const rejected = { wasBuilt: true, warnings: [expect.stringContaining("signature is missing or wrong")] };
  emptyTheCache();
  server.stored.get(ARTIFACT)!.tag = undefined;
  expect(await provide()).toMatchObject(rejected);
  emptyTheCache();
  setEnv({ TURBO_REMOTE_CACHE_SIGNATURE_KEY: "theirs" });
  expect(await provide()).toMatchObject(rejected);
});

test("a redirect to another server is followed without the token", async () => {
  const [storage, server] = [await startServer(), await nxServer()];
  server.answer = ({ url }, response) => response.writeHead(307, { location: storage.url + url }).end();
  await provide();
  emptyTheCache();
  expect(await provide()).toMatchObject({ wasBuilt: false, warnings: [] });
  expect(storage.log.filter(({ headers }) => headers.authorization)).toEqual([]);
});

type Server = Awaited<ReturnType<typeof nxServer>>;
const answering = (answer: Server["answer"]) => (server: Server) => (server.answer = answer);

test.each<[string, (server: Server) => unknown]>([
  ["ECONNREFUSED", (server) => server.stop()],
  [
    "401 Unauthorized; check the token",
    answering(({ headers }, response) => response.writeHead(401).end(headers.authorization)),
  ],
  ["403 Forbidden", answering((_, response) => response.writeHead(403).end())],
  ["500 Internal Server Error", answering((_, response) => response.writeHead(500).end())],
  ["silent for 1 s", answering(() => true)],
  ["silent for 1 s", answering((_, response) => response.writeHead(200).write("a start") || true)],
  [
    "aborted",
    answering((_, response) => response.writeHead(200).write("a start", () => response.destroy()) || true),
  ],
  [
    "redirects too many times",
    answering(({ url }, response) => response.writeHead(307, { location: url }).end()),
  ],
  ["must start with http", ({ token }) => setEnv({ NX_SELF_HOSTED_REMOTE_CACHE_SERVER: token })],
  ["Invalid character", ({ token }) => setEnv({ NX_SELF_HOSTED_REMOTE_CACHE_ACCESS_TOKEN: `${token}\n` })],
])("a server that fails costs one warning for all entries: %s", async (cause, fail) => {
  const server = await nxServer();
  if (cause.includes("silent")) setEnv({ PAXC_REMOTE_CACHE_TIMEOUT: "1" });
  await fail(server);
  const outcomes = [await provide("e1"), await provide("e2")];
  expect(outcomes).toMatchObject([
    { wasBuilt: true, warnings: [expect.stringContaining(cause)] },
    { wasBuilt: true, warnings: [] },
  ]);
  expect(outcomes[0]!.warnings[0]).not.toContain(server.token);
});

test.each([
  [403, ["403 Forbidden"], ["GET", "PUT"]],
  [413, ["raise the server's size limit"], ["GET", "PUT"]],
  [409, [], []],
])(
  "an upload that is answered with %i is not repeated with the same token",
  async (status, causes, retried) => {
    const server = await nxServer();
    server.answer = ({ method }, response) => method === "PUT" && response.writeHead(status).end();
    expect((await provide()).warnings).toEqual(causes.map((cause) => expect.stringContaining(cause)));
    expect(readdirSync(at("cache/store/pending"))).toEqual([]);
    server.methods();
    await provide();
    expect(server.methods()).toEqual([]);
    setEnv({ NX_SELF_HOSTED_REMOTE_CACHE_ACCESS_TOKEN: randomUUID() });
    await provide();
    expect(server.methods()).toEqual(retried);
  },
);

test("an interrupt ends a download, and builds nothing", async () => {
  const interrupt = new AbortController();
  (await nxServer()).answer = () => (interrupt.abort(new Error("interrupted")), true);
  await expect(provide("e1", { signal: interrupt.signal })).rejects.toThrow("interrupted");
  expect(findEntry("engines", "e1")).toBeUndefined();
});

function member(data: HeaderData, text = "") {
  const header = Buffer.alloc(512);
  new Header({ type: "File", size: text.length, ...data }).encode(header);
  return Buffer.concat([header, Buffer.from(text), Buffer.alloc(-text.length & 511)]);
}

const FILE = {
  path: "file",
  size: 4,
  sha256: createHash("sha256").update("good").digest("hex"),
  executable: false,
};
const GOOD = member({ path: "0" }, "good");

function archive(changes: object, members = [GOOD]) {
  const index = {
    format: 1,
    kind: "engines",
    name: "e1",
    description: "",
    meta: 1,
    files: [FILE],
    folders: [],
    ...changes,
  };
  return brotliCompressSync(
    Buffer.concat([member({ path: "index.json" }, JSON.stringify(index)), ...members, Buffer.alloc(1024)]),
  );
}

const naming = (path: string) => archive({ files: [{ ...FILE, path }] });

test("the archive that the next test spoils is accepted as it is", async () => {
  (await nxServer()).stored.set(ARTIFACT, { body: archive({}) });
  expect(await provide()).toMatchObject({ wasBuilt: false, meta: 1, warnings: [] });
});

test.each<[string, () => Buffer]>([
  ["another entry", () => archive({ name: "e2" })],
  ["another entry", () => archive({ kind: "tools" })],
  ["another format", () => archive({ format: 0 })],
  ["malformed", () => archive({ files: null })],
  ["wrong digest", () => archive({}, [member({ path: "0" }, "evil")])],
  ["differ from its index", () => archive({}, [member({ path: "0" }, "longer")])],
  ["differ from its index", () => archive({}, [GOOD, member({ path: "1" }, "more")])],
  ["incomplete", () => archive({}, [])],
  ["holds a link", () => archive({}, [member({ path: "0", type: "SymbolicLink", linkpath: at("escaped") })])],
  ["holds a link", () => archive({}, [member({ path: "0", type: "Link", linkpath: "index.json" })])],
  ["not allowed", () => naming("../../../../../escaped")],
  ["not allowed", () => naming(at("escaped"))],
  ["not allowed", () => naming("..\\escaped")],
  ["not allowed", () => naming(".entry/index")],
  ["not allowed", () => archive({ folders: ["../../../../../escaped"] })],
  ["EEXIST", () => archive({ files: [FILE, FILE] }, [GOOD, member({ path: "1" }, "good")])],
  ["unexpected end", () => archive({}).subarray(0, 100)],
  ["no index", () => brotliCompressSync(gzipSync("something else"))],
  ["rejected the archive", () => Buffer.from("<html>Please log in</html>")],
  ["rejected the archive", () => Buffer.alloc(0)],
])("a bad archive is one warning, and is replaced by a local build: %s (%#)", async (cause, spoil) => {
  (await nxServer()).stored.set(ARTIFACT, { body: spoil() });
  const { wasBuilt, warnings, folder } = await provide();
  expect({ wasBuilt, warnings }).toEqual({ wasBuilt: true, warnings: [expect.stringContaining(cause)] });
  expect([existsSync(at("escaped")), existsSync(join(folder, "file"))]).toEqual([false, false]);
  emptyTheCache();
  expect(await provide()).toMatchObject({ wasBuilt: false, warnings: [] });
});
