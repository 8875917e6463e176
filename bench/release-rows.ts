/// <reference lib="dom" />
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import {
  type Browser,
  isPanic,
  launchBrowser,
  noteCanvasContexts,
  openApp,
  serveFolder,
} from "../e2e/support/browser.ts";
import { afterEdit, builtOnce, type Measurement } from "./build-rows.ts";
import { editHandler } from "./edits.ts";
import { frameTime } from "./frame-time.ts";
import { measure, medianOf, type Sample } from "./measure.ts";
import { isPaxc, ours, type Tool } from "./tools.ts";

/** By the kind of context that it asks a canvas for. */
type Renderer = "2d" | "webgpu";

/** A page that has asked for nothing in this time has all that it needs. */
const QUIET_MS = 500;
const PROFILED_FRAMES = 60;
/** Pax's interpreter, and what stands in its place. */
const EVALUATING = /pax_language.*Computable.*compute|compiled::sites::Site.*run|::expression_\d+/;

const siteOf = async (tool: Tool, example: string) =>
  tool.site(await builtOnce(tool, example, "release"), "release");

async function visiting(
  folder: string,
  visit: (browser: Browser, url: string) => Promise<Sample>,
  { withGpu = false } = {},
): Promise<Sample> {
  const [browser, site] = await Promise.all([
    launchBrowser({ withGpu }),
    serveFolder(folder, { fallback: true }),
  ]);
  return visit(browser, site.url).finally(() => Promise.all([browser.close(), site.close()]));
}

export const frames: Measurement = async (tool, example, runs) =>
  frameTime(await siteOf(tool, example), runs);

export const handlerChanged = afterEdit(editHandler, "release");

/** The page and every file that it asks for until it has drawn and fallen quiet, apart from the app's own assets. */
export async function bytesFetched(folder: string, renderer: Renderer): Promise<Sample> {
  const withGpu = renderer === "webgpu";
  async function visit(browser: Browser, url: string): Promise<Sample> {
    const { page, step, errors } = await openApp(browser, url, {
      fixedClock: true,
      hideGpu: !withGpu,
      viewport: { width: 320, height: 240 },
      initScript: noteCanvasContexts,
    });
    let [asked, before]: [string[], number] = [[], -1];
    while (asked.length > before) {
      before = asked.length;
      await step(3);
      await sleep(QUIET_MS);
      asked = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    }
    const contexts: string[] = await page.evaluate("canvasContexts");
    if (!contexts.includes(renderer) || errors.some(isPanic))
      throw new Error([`The app in ${folder} did not draw with ${renderer}.`, ...errors].join("\n"));

    const paths = asked.filter((it) => it.startsWith(url)).map((it) => new URL(it).pathname);
    const files = new Set(["/index.html", ...paths.filter((path) => !/^\/(assets\/|favicon)/.test(path))]);
    const sizes = [...files].map((path) => gzipSync(readFileSync(join(folder, path)), { level: 9 }).length);
    return { bytes: sizes.reduce((sum, size) => sum + size) };
  }
  return visiting(folder, visit, { withGpu });
}

export function download(renderer: Renderer): Measurement {
  return async (tool, example) => bytesFetched(await siteOf(tool, example), renderer);
}

/** In the page: notes when the first frame after the app's start has been drawn. */
function noteFirstFrame(): void {
  const drawn = new Promise((resolve) =>
    Object.defineProperty(window, "paxApp", {
      set: () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))),
    }),
  );
  Reflect.set(window, "firstFrame", drawn);
}

/** From loopback, with nothing cached. */
export const firstFrame: Measurement = async (tool, example, runs) =>
  visiting(await siteOf(tool, example), (browser, url) =>
    medianOf(runs * 3, async () => {
      const page = await browser.newPage();
      await page.addInitScript("delete Navigator.prototype.gpu");
      await page.addInitScript(noteFirstFrame);
      await page.goto(url, { waitUntil: "commit" });
      const milliseconds: number = await page.evaluate("window.firstFrame");
      await page.close();
      return { wall: milliseconds / 1000 };
    }),
  );

/** From a CPU profile. pax-cli's release has no function names, so its interpreter is profiled in a build of ours. */
export const expressions: Measurement = async (tool, example, runs) => {
  const builder = isPaxc(tool) ? tool : ours;
  const directory = builder.unpack(example);
  const how = isPaxc(tool) ? "compiled" : "interpreted";
  await measure(builder.command("build", directory, "--profiling", "--expressions", how));
  return visiting(join(directory, ".pax/build/profiling/web"), async (browser, url) => {
    const app = await openApp(browser, url, { fixedClock: true });
    const session = await app.page.context().newCDPSession(app.page);
    await session.send("Profiler.enable");
    await app.step(PROFILED_FRAMES);
    return medianOf(runs, async () => {
      await session.send("Profiler.start");
      await app.step(PROFILED_FRAMES);
      const { nodes, samples = [], timeDeltas = [] } = (await session.send("Profiler.stop")).profile;
      // A node comes before its children.
      const inside = new Set<number>();
      for (const { id, callFrame, children = [] } of nodes)
        if (inside.has(id) || EVALUATING.test(callFrame.functionName))
          for (const it of [id, ...children]) inside.add(it);
      const microseconds = samples.reduce((sum, id, at) => (inside.has(id) ? sum + timeDeltas[at]! : sum), 0);
      if (microseconds === 0)
        throw new Error(`The profile of ${how} expressions has none of their functions`);
      return { wall: microseconds / 1e6 / PROFILED_FRAMES };
    });
  });
};
