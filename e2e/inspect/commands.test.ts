import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { type DevProcess, eventually, startDev, swapping } from "../dev/support.ts";
import { type AppPage, type Browser, launchBrowser, openApp } from "../support/browser.ts";
import { paxc, paxcBin, paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";
import { shop } from "./shop.ts";

const project = shop();
const options = { cwd: project.path("src"), env: { XDG_STATE_HOME: scratchFolder() } };
let server: DevProcess;

const tryDev = (...args: string[]) => paxc(["dev", ...args], options);
const dev = async (...args: string[]) => JSON.parse((await paxcOk(["dev", ...args], options)).stdout);
const node = async (selector: string) => (await dev("selector", selector, "--origins")).nodes[0];
const state = async () => (await dev("inspect", "tree", "--max-depth=0", "--properties")).tree.properties;
const count = async (selector: string) => (await dev("selector", selector)).node_count;

function pixelOf(file: Buffer, x: number, y: number): number[] {
  const { data, width } = PNG.sync.read(file);
  return [...data.subarray((y * width + x) * 4).subarray(0, 3)];
}

beforeAll(async () => {
  server = startDev(project.directory, ["--port=0", "--base-path=/shop/"], options.env);
  await server.url;
});
afterAll(removeScratch);

test("the server is listed with pax-cli's fields, and without its secret", async () => {
  const [listed, ...others] = await dev("list", "--json");
  expect(others).toEqual([]);
  expect(listed).toMatchObject({ platform: "web", project_root: project.directory });
  expect(await server.url).toBe(`${listed.location}/shop/`);
  expect(JSON.stringify(listed)).not.toMatch(/[0-9a-f]{48}/);
});

test("with no page open, a node has its place, its values and their origins", async () => {
  const { source, properties, origins, template } = await node("#back");
  expect(source).toEqual({ file: "src/lib.pax", line: 24, column: 1 });
  expect(template).toMatchObject({ component: "crate::Shop", source_path: project.path("src/lib.pax") });
  expect(JSON.stringify(properties.fill)).toContain("#ffc800");
  expect(origins.fill).toMatchObject({
    ...{ kind: "theme", theme: "Theme", selector: ".plate", source: { file: "src/theme.pax", line: 2 } },
    overrides: [{ kind: "rule", text: "rgb(0, 0, 255)", source: { file: "src/lib.pax", line: 28 } }],
  });
  expect((await node("text=Item 0")).source).toEqual({ file: "src/lib.rs", line: 31, column: 11 });
  const { nodes } = await dev("ray-cast", "--x", "20", "--y", "20");
  expect(nodes.map(({ user_id }) => user_id)).toEqual(["title", "back"]);
});

describe.each(["a headless page", "a person's tab"])("in %s", (where) => {
  let browser: Browser | undefined;
  let tab: AppPage | undefined;
  beforeAll(async () => {
    if (where === "a headless page") return;
    tab = await openApp((browser = await launchBrowser()), await server.url);
  });
  afterAll(() => browser?.close());

  test("clicks and keys reach the app, and a conditional rule follows", async () => {
    expect((await node("#title")).origins.opacity).toMatchObject({ text: "0.5", overrides: [] });
    await dev("click", "text=Sell");
    if (tab) expect(await tab.texts()).toContain("Sold 1");
    await dev("type", "#name", "<b>é</b>!");
    await dev("press", "Backspace");
    await dev("press", "Enter");
    await dev("click", "#gift");
    await dev("click", "#title");
    await dev("press", "Shift+ArrowDown");
    const name = "<b>é</b>";
    expect(await state()).toEqual({ sold: 1, name, ordered: [name], gift: true, last_key: "ArrowDown" });
    expect((await node("#title")).origins).toMatchObject({
      opacity: { kind: "rule", text: "0.75", source: { line: 31 }, overrides: [{ text: "0.5" }] },
      text: { kind: "attribute", form: "expression", text: '{"Sold " + sold}' },
    });
  });

  test("a list scrolls, and a row below its fold is brought into view for a click", async () => {
    await dev("scroll", "#shelf", "--dy", "300");
    const { nodes } = await dev("ray-cast", "--x=20", "--y=110", "--properties");
    expect(nodes[0].properties.text).toBe("Item 10");
    await dev("click", "Item", "--nth", "25");
    expect(await count("text=Item 25 chosen")).toBe(1);
  });

  test("a picture shows the app, at the scale that was asked for", async () => {
    const { captures } = await dev("look", "--scale", "0.5", "--output-dir", project.path(".pax/shots"));
    expect(captures).toMatchObject([{ path: project.path(".pax/shots/0000.png"), width: 512, height: 384 }]);
    expect(pixelOf(readFileSync(captures[0].path), 400, 300)).toEqual([255, 200, 0]);
  });

  if (where === "a person's tab") {
    test("the app is driven even while the browser gives it no frames", async () => {
      await tab!.page.evaluate(`Object.defineProperty(document, "hidden", { value: true });
        window.requestAnimationFrame = () => 0`);
      await dev("click", "#sell");
      expect(await tab!.texts()).toContain("Sold 2");
      expect((await dev("look")).captures).toMatchObject([{ width: 1024 }]);
    });
  }

  test("a panic is reported at once, until the app is opened again", async () => {
    const failure = { status: 1, stderr: "error: the app has panicked: out of stock" };
    expect(await tryDev("click", "text=Break")).toMatchObject(failure);
    expect(await tryDev("inspect", "tree")).toMatchObject(failure);
    expect((await tryDev("logs")).stdout).toMatch(/sold 1[^]*out of stock/);
    await dev("open", "/about");
    expect(await count("text=At about")).toBe(1);
  });
});

test.each([
  [["click", "#absent"], 1, "nothing matches `#absent`"],
  [["click", "Item"], 1, "30 elements match `Item`; choose one with --nth, from 0 to 29"],
  [["click", "#outside"], 1, "`#outside` cannot be reached"],
  [["selector", "Text > Text"], 2, "is not a selector"],
  [["open", "../elsewhere"], 2, "is not a route of the app"],
  [["status", "--session", "other"], 1, "no running app has the id `other`"],
  [["status", "--path", "."], 1, "is not running"],
])("dev %j fails with %d", async (args, status, message) => {
  expect(await tryDev(...args)).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("edits keep the state and the file's line ends, and places follow them", async () => {
  await dev("click", "#sell");
  project.write({ "src/lib.pax": (text) => `<Group/>\n\n${text}`.replaceAll("\n", "\r\n") });
  await eventually(async () => expect((await node("#back")).source.line).toBe(26));
  const id = String((await node("#outside")).template.template_node_id);
  const replace = ["touch", "replace-node", "--component=Shop", "--template-node-id", id, "--source"];

  const before = project.read("src/lib.pax");
  expect(await tryDev(...replace, "<Text")).toMatchObject({ status: 1 });
  expect(project.read("src/lib.pax")).toBe(before);
  expect(await dev(...replace, "")).toMatchObject({ status: "ok", reload_scope: "tree" });
  expect(project.read("src/lib.pax")).toBe(before.replace(/<Rectangle id=outside.*\r\n/, ""));
  expect((await node("#back")).origins.fill.overrides[0].source.line).toBe(29);

  await dev("touch", "apply-component-source", "--component=Item", "--source", '<Text text="Gone"/>');
  expect(await count("text=Gone")).toBe(30);
  expect((await state()).sold).toBe(1);
});

test("after an edit with errors, a command answers for the last good build and says so", async () => {
  project.write({ "src/lib.pax": swapping("<Checkbox", "<Checkbocks") });
  await eventually(async () => {
    const { status, stderr } = await tryDev("selector", "Checkbox");
    expect([status, stderr]).toEqual([0, expect.stringMatching(/last good build[^]*Checkbocks/)]);
  });
  project.write({ "src/lib.pax": swapping("<Checkbocks", "<Checkbox") });
});

test("an MCP client finds a textbox, types, clicks, reads the state and takes a picture", async () => {
  const client = new Client({ name: "test", version: "1" });
  const env = { ...process.env, ...options.env } as Record<string, string>;
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [paxcBin, "mcp", project.directory], env }),
  );
  try {
    const call = (name: string, given = {}) => client.callTool({ name, arguments: given });
    const ask = async (name: string, given = {}) => JSON.parse((await call(name, given)).content[0].text);
    expect(await ask("check")).toEqual({ diagnostics: [] });
    await ask("open", { route: "/" });
    const [{ user_id }] = (await ask("selector", { selector: "Textbox" })).nodes;
    await ask("type", { selector: `#${user_id}`, text: "Ann" });
    await ask("click", { selector: "Button" });
    const { tree } = await ask("inspect_tree", { max_depth: 0, properties: true });
    expect(tree.properties).toMatchObject({ name: "Ann", sold: 1 });
    const [, picture] = (await call("look")).content;
    expect(pixelOf(Buffer.from(picture.data, "base64"), 800, 600)).toEqual([255, 200, 0]);

    expect((await ask("docs", { query: "scroller" })).results[0].title).toMatch(/scroll/i);
    expect(await call("click", { selector: "#absent" })).toMatchObject({
      isError: true,
      content: [{ text: "nothing matches `#absent`" }],
    });
  } finally {
    await client.close();
  }
});

test("once the server has stopped, a command says that no app is running", async () => {
  await server.close();
  expect(await tryDev("look")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no app is running"),
  });
});
