/// <reference lib="dom" />
import { findTexts } from "@paxc/ui-test";
import { type AppPage, type Browser, isPanic, noteCanvasContexts, openApp } from "../e2e/support/browser.ts";
import { serveFolder } from "../e2e/support/browser.ts";
import { DRAW_AFRESH, keepInApp } from "./frames.ts";
import type { Input } from "./input-series.ts";

export interface Renderer {
  readonly name: "canvas" | "webgpu";
  readonly viewport: { readonly width: number; readonly height: number };
  /** A picture is taken of the start, of the end, and after every so many inputs. */
  readonly picturesEvery: number;
  /** By how much, out of 255, a colour may differ. Two runs of one build differ by up to 8 on the GPU. */
  readonly rounding: number;
}

/** A software GPU is given less to draw. */
export const RENDERERS: readonly Renderer[] = [
  { name: "canvas", viewport: { width: 800, height: 600 }, picturesEvery: 1, rounding: 0 },
  { name: "webgpu", viewport: { width: 320, height: 240 }, picturesEvery: 2, rounding: 12 },
];

const [FIRST_FRAMES, FRAMES_PER_INPUT] = [3, 2];

/** What a page shows at its start, or after an input. */
export interface Step {
  readonly name: string;
  readonly texts: readonly string[];
  readonly screenshot?: Buffer | undefined;
  /** Those that have appeared since the step before. */
  readonly errors: readonly string[];
}

/** Runs in the page, before the fixed clock. */
function keepBrowsersFrames(): void {
  const nextFrame = requestAnimationFrame.bind(window);
  Object.assign(window, {
    browsersFrame: () => new Promise((resolve) => nextFrame(() => nextFrame(resolve))),
  });
}

/** Plays the inputs to a built site, under the fixed clock. A panic ends the series. */
export async function playSeries(
  browser: Browser,
  folder: string,
  renderer: Renderer,
  inputs: readonly Input[],
): Promise<Step[]> {
  const site = await serveFolder(folder, { fallback: true });
  try {
    const app = await openApp(browser, site.url, {
      fixedClock: true,
      hideGpu: renderer.name === "canvas",
      viewport: renderer.viewport,
      initScript: `(${keepBrowsersFrames})(); (${noteCanvasContexts})()`,
    }).catch((error: Error) => {
      if (!isPanic(error.message)) throw error;
      return error;
    });
    if (app instanceof Error) return [{ name: "0-start", texts: [], errors: [app.message] }];
    return await play(app, renderer, inputs).finally(app.close);
  } finally {
    await site.close();
  }
}

async function play(app: AppPage, renderer: Renderer, inputs: readonly Input[]): Promise<Step[]> {
  const { page } = app;
  await Promise.all([page.addStyleTag({ content: DRAW_AFRESH }), keepInApp(page)]);

  async function observe(name: string, frames: number, hasPicture: boolean): Promise<Step> {
    // Scrolls, resizes and texts' sizes arrive with the browser's own frames, which must not race the app's.
    await page.evaluate(`(async () => {
      for (let frame = 0; frame < ${frames}; frame++) await browsersFrame(), await fixedClock.step(1);
    })()`);
    const screenshot = hasPicture
      ? await page.screenshot({ animations: "disabled", timeout: 120_000 })
      : undefined;
    return { name, screenshot, texts: await app.texts(), errors: app.errors.splice(0) };
  }

  const steps = [await observe("0-start", FIRST_FRAMES, true)];
  for (const input of inputs) {
    if (steps.at(-1)!.errors.some(isPanic)) break;
    const number = steps.length;
    await perform(app, input, renderer);
    const hasPicture = number % renderer.picturesEvery === 0 || number === inputs.length;
    steps.push(await observe(`${number}-${input.kind}`, FRAMES_PER_INPUT, hasPicture));
  }

  const contexts: string[] = await page.evaluate("canvasContexts");
  if (renderer.name === "webgpu" && contexts.includes("2d") && !contexts.includes("webgpu"))
    throw new Error("the page fell back from WebGPU to Canvas 2D");
  return steps;
}

async function perform({ page }: AppPage, input: Input, { viewport }: Renderer): Promise<void> {
  const { width, height } = page.viewportSize()!;
  switch (input.kind) {
    case "click": {
      const centres = (await page.evaluate(findTexts))
        .map(([left, top, right, bottom]) => [(left + right) / 2, (top + bottom) / 2] as const)
        .filter(([x, y]) => x > 0 && y > 0 && x < width && y < height)
        .sort(([ax, ay], [bx, by]) => ay - by || ax - bx);
      const text = input.text === undefined ? undefined : centres[Math.floor(input.text * centres.length)];
      const [x, y] = text ?? [input.x * width, input.y * height];
      return page.mouse.click(Math.round(x), Math.round(y));
    }
    case "key":
      return page.keyboard.press(input.key);
    case "scroll":
      await page.mouse.move(Math.round(input.x * width), Math.round(input.y * height));
      await page.mouse.wheel(0, Math.round(input.by * height));
      // The compositor scrolls first, and tells the page a frame later.
      return void (await page.evaluate("browsersFrame()"));
    case "resize":
      return page.setViewportSize({
        width: Math.round(input.width * viewport.width),
        height: Math.round(input.height * viewport.height),
      });
  }
}
