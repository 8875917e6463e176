// What a page fetches of a release build.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { launchBrowser, noteCanvasContexts, openApp, serveFolder } from "../support/browser.ts";
import { listFiles } from "../support/files.ts";
import { paxcOk, repository } from "../support/paxc.ts";
import { scratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, cargoToml, colourAt, lockFile, STYLE, useBrowser } from "./support.ts";

const FILES = {
  ...lockFile,
  "Cargo.toml": cargoToml("fetched", 'wasm-bindgen = "0.2"'),
  "src/lib.pax": `<Text text={note} ${STYLE} height=30px/>
<Rectangle y=100px width=100px height=100px fill=rgb(0, 0, 255) @click=self.capture/>`,
  "src/lib.rs": `use pax_kit::*;
use wasm_bindgen::prelude::wasm_bindgen;
pax_kit::runnable! { root: App }
#[pax] #[file("lib.pax")] pub struct App { pub note: Property<String> }
impl App {
    pub fn on_mount(&mut self, _: &NodeContext) { self.note.set("Ready".into()); }
    pub fn capture(&mut self, context: &NodeContext, _: Event<Click>) { context.screenshot(1); }
    pub fn on_tick(&mut self, context: &NodeContext) {
        if let Some(shot) = context.get_screenshot_map().borrow_mut().remove(&1) {
            self.note.set(format!("Captured {} by {}", shot.width, shot.height));
        }
    }
}
#[wasm_bindgen] pub fn double(number: u32) -> u32 { number * 2 }
#[wasm_bindgen] pub enum Corner { Top, Bottom }
#[wasm_bindgen] pub struct Tally { pub count: u32 }
#[wasm_bindgen] impl Tally { #[wasm_bindgen(constructor)] pub fn new() -> Tally { Tally { count: 7 } } }`,
};
const BLUE = [0, 0, 255];

const browser = useBrowser();
const withGpu = await launchBrowser({ withGpu: true });
afterAll(() => withGpu.close());

async function release(env: Record<string, string> = {}): Promise<string> {
  const { directory } = scratchProject(FILES, { base: null });
  await paxcOk(["build", directory, "--release"], { env });
  return join(directory, ".pax/build/release/web");
}

let site: string;
beforeAll(async () => void (site = await release()), BUILD_TIMEOUT_MS);

/** The files that depend on the browser or on what the app does, once for each request. */
async function fetchedBy(page: Page): Promise<string[]> {
  const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  return urls
    .flatMap((url) => /pax-(\w+-canvas|\w+-webgpu|html2canvas)-\w+\.\w+$/.exec(url)?.[1] ?? [])
    .sort();
}

test("without an adapter, a page fetches Canvas 2D's module alone, under the manual's policy", async () => {
  const manual = readFileSync(join(repository, "docs/web.md"), "utf8");
  const policy = /^default-src [^`]*/m.exec(manual)![0].replaceAll("\n", " ").trim();
  const { page, errors } = await browser.app(
    await browser.serve(site, { headers: { "Content-Security-Policy": policy } }),
  );
  expect(await colourAt(page, 50, 150, BLUE)).toEqual(BLUE);
  expect([await fetchedBy(page), errors]).toEqual([["cartridge-canvas", "glue-canvas"], []]);
});

test("with one, it fetches WebGPU's alone", async () => {
  const { url } = browser.keep(await serveFolder(site));
  const { page, errors } = browser.keep(await openApp(withGpu, url, { initScript: noteCanvasContexts }));
  await page.waitForFunction('canvasContexts.includes("webgpu")');
  await page.getByText("Ready").waitFor();
  expect([await fetchedBy(page), errors]).toEqual([["cartridge-webgpu", "glue-webgpu"], []]);
});

test("Safari on iOS gets Canvas 2D's even so, and the engine agrees", async () => {
  const context = browser.keep(await withGpu.newContext({ userAgent: "(iPhone) AppleWebKit/605.1.15" }));
  const page = await context.newPage();
  await page.goto(await browser.serve(site));
  await page.getByText("Ready").waitFor();
  expect(await colourAt(page, 50, 150, BLUE)).toEqual(BLUE);
  expect(await page.evaluate('"gpu" in navigator')).toBe(true);
  expect(await fetchedBy(page)).toEqual(["cartridge-canvas", "glue-canvas"]);
});

test("html2canvas is fetched for the first screenshot, and keeps its licence", async () => {
  const { page, errors, warnings } = await browser.app(await browser.serve(site));
  await page.getByText("Ready").waitFor();
  await page.mouse.click(50, 150);
  await page.getByText("Captured 1024 by 768").waitFor();
  expect(await fetchedBy(page)).toContain("html2canvas");
  expect([errors, warnings.filter((it) => it.includes("overlay"))]).toEqual([[], []]);
  const library = listFiles(site).find((file) => file.includes("html2canvas"))!;
  expect(readFileSync(join(site, library), "utf8")).toContain("Released under MIT License");
});

test("another page can mount the app, use its exports and take a screenshot", async () => {
  writeFileSync(
    join(site, "other.html"),
    `<!doctype html><link rel="icon" href="data:,"><body style="margin: 0">
    <div id="ui" style="width: 400px; height: 300px"></div><script src="pax-interface-web.js"></script>
    <script type="module">
      const { double, Corner, Tally } = await import("./pax-cartridge.js");
      const corner = Corner.Bottom;
      const app = await Pax.mount("#ui", new URL("pax-cartridge", location).href);
      Object.assign(window, { results: [corner, double(4), new Tally().count], paxApp: app });
    </script>`,
  );
  const { page, errors } = await browser.app(`${await browser.serve(site)}other.html`);
  expect(await page.evaluate("results")).toEqual([1, 8, 7]);
  await page.getByText("Ready").waitFor();
  await page.mouse.click(50, 150);
  await page.getByText(/^Captured/).waitFor();
  expect([await fetchedBy(page), errors]).toEqual([["cartridge-canvas", "glue-canvas", "html2canvas"], []]);
});

test(
  "another checkout gives the same files",
  async () => {
    const namesIn = (folder: string) => listFiles(folder).filter((file) => file.startsWith("pax-"));
    expect(namesIn(await release())).toEqual(namesIn(site));
  },
  BUILD_TIMEOUT_MS,
);

test(
  "a linker of the user's makes one module, with both renderers",
  async () => {
    const whole = await release({ CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "rust-lld" });
    expect(listFiles(whole).filter((file) => /-\w{16}_bg\.wasm$/.test(file))).toHaveLength(1);
    const { page, errors } = await browser.app(await browser.serve(whole));
    expect([await colourAt(page, 50, 150, BLUE), errors]).toEqual([BLUE, []]);
  },
  BUILD_TIMEOUT_MS,
);
