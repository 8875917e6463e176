import { afterAll, afterEach, beforeAll } from "@jest/globals";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { PNG } from "pngjs";
import {
  closeContext,
  launchBrowser,
  openApp,
  openPage,
  serveFolder,
  type AppPage,
  type Browser,
  type PageOptions,
  type SiteOptions,
} from "../support/browser.ts";
import { paxcOk, repository } from "../support/paxc.ts";
import { removeScratch, type Files } from "../support/projects.ts";

/** Long enough for the first build on a machine, which compiles the engine. */
export const BUILD_TIMEOUT_MS = 30 * 60_000;

/** The example's lock file, so that every project here shares the example's engine build. */
export const lockFile: Files = { "Cargo.lock": readFileSync(join(repository, "examples/app/Cargo.lock")) };

/** A system font, for links too, since Pax fetches its default one from Google. */
export const STYLE = 'width=300px style={font: "serif", font_size: 16px} _style_link={font: "serif"}';

export function cargoToml(name: string, rest = ""): string {
  return `[package]
name = "${name}"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["cdylib", "rlib"]

[dependencies]
pax-kit = "0.39.1"
${rest}
`;
}

/** Makes a debug site, and gives its folder. */
export async function build(directory: string, ...flags: string[]): Promise<string> {
  await paxcOk(["build", directory, ...flags]);
  return join(directory, ".pax/build/debug/web");
}

export function solidPng(red: number, green: number, blue: number): Buffer {
  const image = new PNG({ width: 8, height: 8 });
  image.data.fill(Uint8Array.of(red, green, blue, 255));
  return PNG.sync.write(image);
}

/** The colour at a point, once it is the expected one or has had time to be: images load after start-up. */
export async function colourAt(
  page: Page,
  x: number,
  y: number,
  expected: readonly number[],
): Promise<number[]> {
  for (let tries = 1; ; tries++) {
    const { data } = PNG.sync.read(await page.screenshot({ clip: { x, y, width: 1, height: 1 } }));
    const colour = [...data.subarray(0, 3)];
    if (colour.join() === expected.join() || tries === 30) return colour;
    await page.waitForTimeout(100);
  }
}

/** One browser for a file's tests. What a test opens is closed after it. */
export function useBrowser() {
  let browser: Browser;
  const opened: { close(): Promise<void> }[] = [];
  const keep = <T extends { close(): Promise<void> }>(thing: T): T => (opened.push(thing), thing);
  beforeAll(async () => void (browser = await launchBrowser()));
  afterEach(async () => {
    for (const thing of opened.splice(0).reverse()) await thing.close();
  });
  afterAll(async () => {
    await browser.close();
    removeScratch();
  });
  return {
    keep,
    async newContext() {
      const context = await browser.newContext();
      keep({ close: () => closeContext(context) });
      return context;
    },
    serve: async (folder: string, options?: SiteOptions) => keep(await serveFolder(folder, options)).url,
    app: async (url: string, options?: PageOptions): Promise<AppPage> =>
      keep(await openApp(browser, url, options)),
    page: async (url: string): Promise<AppPage> => keep(await openPage(browser, url)),
  };
}
