import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { announce } from "@paxc/dev-control";
import { useScratch } from "../../system/test/support.ts";
import { addAppTools } from "../src/app-tools.ts";

const { path, write } = useScratch();
let client: Client;

beforeEach(async () => {
  process.env["XDG_STATE_HOME"] = path("state");
  write("shop/Cargo.toml", "");
  const server = new McpServer({ name: "paxc", version: "0" });
  addAppTools(server, path("shop"));
  const [near, far] = InMemoryTransport.createLinkedPair();
  client = new Client({ name: "test", version: "0" });
  await Promise.all([server.connect(far), client.connect(near)]);
});
afterEach(() => client.close());

test("only the tools that change nothing are marked as read-only", async () => {
  const { tools } = await client.listTools();
  const readOnly = tools.filter(({ annotations }) => annotations?.readOnlyHint).map(({ name }) => name);
  expect(readOnly).toEqual(["list", "status", "look", "logs", "inspect_tree", "selector", "ray_cast"]);
});

test("a tool says that no app is running, and finds one that starts later", async () => {
  const status = () => client.callTool({ name: "status", arguments: {} });
  expect(await status()).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining("no app is running") }],
  });
  announce({ directory: path("shop"), origin: "http://127.0.0.1:1", endpoint: "", secret: "" });
  expect(JSON.parse((await status()).content[0].text)).toMatchObject({ project_root: path("shop") });
});

test("an argument of the wrong type is refused by its name", async () => {
  const result = await client.callTool({ name: "click", arguments: { selector: "#save", nth: -1 } });
  expect(result).toMatchObject({ isError: true, content: [{ text: expect.stringContaining("nth") }] });
});
