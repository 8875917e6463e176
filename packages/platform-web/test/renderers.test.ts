import { describe, expect, test } from "@jest/globals";
import { planSite, type SitePlan, type SiteRequest } from "@paxc/platform-web";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesOf, pathsOf, project, textOf } from "./project.ts";

const IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15";
const DESKTOP = "Mozilla/5.0 (Macintosh) AppleWebKit/537.36 Chrome/140.0";

/** Each form in which wasm-bindgen exports something. */
function glueFor(renderer: string): string {
  return `import * as loader from "./pax-cartridge.js";
/**
 * export function inComment() {}
 */
export function drawsWith(suffix = "") { return "${renderer}" + suffix; }
export function throughLoader() { return loader.drawsWith(); }
export class Counter {
    static start() { return new Counter(); }
}
export const Size = Object.freeze({
    Small: 0, "0": "Small",
});
function _new() { return "reserved"; }
export { _new as new, _new as "odd-name" }
async function __wbg_init({ module_or_path }) { return module_or_path.text(); }
function initSync() {}
export { initSync, __wbg_init as default };
`;
}

function splitProject(): SiteRequest {
  const sources = ["canvas", "webgpu"].flatMap((it) => [
    [`../wasm/${it}.js`, glueFor(it)],
    [`../wasm/${it}.wasm`, `wasm for ${it}`],
  ]);
  const request = project("", Object.fromEntries(sources));
  const file = (name: string) => ({ path: join(request.projectFolder, "../wasm", name), hash: name });
  const module = (it: string) => ({ glue: file(`${it}.js`), wasm: file(`${it}.wasm`), snippets: {} });
  const bundle = { ...module("webgpu"), types: file("types"), canvas: module("canvas") };
  return { ...request, bundle, profile: "release", minify: true };
}

const request = splitProject();
const plan: SitePlan = await planSite(request);
const loader = pathsOf(plan).find((path) => /^pax-cartridge-\w+\.js$/.test(path))!;
for (const path of pathsOf(plan)) writeFileSync(join(request.projectFolder, path), bytesOf(plan, path));
writeFileSync(join(request.projectFolder, "package.json"), '{ "type": "module" }');

/** Runs `body`, with the loader as `app`, under a stand-in for a browser. `gpu` is JavaScript. */
function inBrowser(userAgent: string, gpu: string, body: string): unknown {
  const script = `import { readFileSync } from "node:fs";
    globalThis.Navigator = class {};
    Object.defineProperty(globalThis, "navigator", { value: { userAgent: "${userAgent}", ${gpu} } });
    const fetched = [];
    let isOffline = false;
    globalThis.fetch = async (url) => {
      if (isOffline) throw new Error("offline");
      if (String(url).endsWith(".wasm")) fetched.push(/canvas|webgpu/.exec(url.pathname.split("/").pop())[0]);
      return new Response(readFileSync(new URL(url)));
    };
    const app = await import("./${loader}");
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const options = { cwd: request.projectFolder, input: script, encoding: "utf8" } as const;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module"], options));
}

const WITH_ADAPTER = "gpu: { requestAdapter: async () => ({}) }";

describe("the loader fetches only the module for the renderer that the engine will take", () => {
  test.each([
    ["with an adapter", "webgpu", DESKTOP, WITH_ADAPTER],
    ["with none", "canvas", DESKTOP, "gpu: { requestAdapter: async () => null }"],
    ["without WebGPU", "canvas", DESKTOP, ""],
    ["in Safari on iOS", "canvas", `${IPHONE} Version/18.0`, WITH_ADAPTER],
    ["in Chrome on iOS", "webgpu", `${IPHONE} CriOS/140.0`, WITH_ADAPTER],
  ])("%s", (_, renderer, agent, gpu) => {
    const body = "return [await app.default(), await app.default(), app.drawsWith(), fetched]";
    const wasm = `wasm for ${renderer}`;
    expect(inBrowser(agent, gpu, body)).toEqual([wasm, wasm, renderer, [renderer]]);
  });
});

test("the app's exports work under both of the loader's names, even if they were taken before it loaded", () => {
  const body = `const { drawsWith, Counter, Size } = app;
    const small = Size.Small;
    const tooSoon = await (async () => drawsWith())().catch((error) => error.message);
    await app.default();
    return [
      [small, tooSoon, drawsWith("!"), app.throughLoader(), app.new(), app["odd-name"](), "inComment" in app],
      [new Counter() instanceof app.Counter, Counter.start() instanceof Counter],
    ];`;
  const tooSoon = "`drawsWith` cannot be used until the app has loaded";
  expect(inBrowser(DESKTOP, "", body)).toEqual([
    [0, tooSoon, "canvas!", "canvas", "reserved", "reserved", false],
    [true, true],
  ]);
});

test("a failed download is reported, and can be tried again", () => {
  const body = `isOffline = true;
    const failure = await app.default().catch((error) => error.message);
    isOffline = false;
    return [failure, await app.default()];`;
  expect(inBrowser(DESKTOP, "", body)).toEqual([
    expect.stringMatching(/^Could not load .*canvas.*_bg\.wasm: offline$/),
    "wasm for canvas",
  ]);
});

test("the page preloads neither module, and runs the script that chooses one early", () => {
  expect(textOf(plan)).not.toMatch(/canvas|webgpu/);
  expect(textOf(plan)).toMatch(/<script type="module" async="" id="pax-preload" src="pax-switch-\w+\.js">/);
});

test("an embedded app describes both modules", async () => {
  const description = JSON.parse(textOf(await planSite({ ...request, embedded: true }), "pax-app.json"));
  expect([description.wasm, description.canvas.glue]).toEqual([
    expect.stringMatching(/^pax-cartridge-webgpu-/),
    expect.stringMatching(/^pax-glue-canvas-/),
  ]);
});

test("a host script that is not the known one is left whole", async () => {
  const paths = pathsOf(await planSite({ ...project(), splitsHost: true }));
  expect(paths.filter((path) => path.includes("html2canvas"))).toEqual([]);
});
