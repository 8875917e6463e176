import { findTexts } from "@paxc/ui-test";
import type { Page } from "playwright-core";
import { PNG } from "pngjs";
import { type AppPage, type Browser, launchBrowser, openApp, serveFolder } from "../e2e/support/browser.ts";

/** The frames that are looked at: one of the first, and one after animations have moved. */
const CANVAS = { checkpoints: [3, 30], viewport: undefined };
/** A software GPU is given less to draw. */
const GPU = { checkpoints: [2, 4], viewport: { width: 320, height: 240 } };
/** The engine has alpha masks and shaders only on a GPU. */
const NEEDS_GPU = /this (?:rendering )?backend does not/;

/** Chromium would keep a moving text as it first drew it, at whichever fraction of a pixel real time had it. */
export const DRAW_AFRESH = "* { will-change: auto !important }";

const CLICKED_TEXTS = 5;
const CLICKED_POINTS = [
  [512, 384],
  [256, 192],
  [768, 576],
] as const;

export interface Frame {
  readonly name: string;
  readonly texts: string[];
  readonly screenshot: Buffer;
}

export interface Recording {
  readonly frames: Frame[];
  readonly errors: string[];
  readonly warnings: string[];
}

export interface RecordOptions {
  readonly hideGpu?: boolean;
  /** Goes on to click about the page, and adds a frame after every second click. */
  readonly clicks?: boolean;
}

/** Runs a built site under the fixed clock. The errors are those from before any click. */
export async function record(
  browser: Browser,
  folder: string,
  options: RecordOptions = {},
): Promise<Recording> {
  try {
    const recording = await recordOn(CANVAS, browser, folder, options);
    if (!recording.errors.some((error) => NEEDS_GPU.test(error))) return recording;
  } catch (error) {
    if (!NEEDS_GPU.test(String(error))) throw error;
  }
  const other = await launchBrowser({ withGpu: true });
  return recordOn(GPU, other, folder, { ...options, hideGpu: false }).finally(() => other.close());
}

async function recordOn(
  { checkpoints, viewport }: typeof CANVAS | typeof GPU,
  browser: Browser,
  folder: string,
  { hideGpu, clicks }: RecordOptions,
): Promise<Recording> {
  const site = await serveFolder(folder, { fallback: true });
  try {
    const app = await openApp(browser, site.url, { fixedClock: true, hideGpu, viewport });
    try {
      await app.page.addStyleTag({ content: DRAW_AFRESH });
      const frames: Frame[] = [];
      for (const [at, number] of checkpoints.entries()) {
        await app.step(number - (checkpoints[at - 1] ?? 0));
        frames.push(await frameOf(app, `frame-${number}`));
      }
      const errors = [...app.errors];
      if (clicks) frames.push(...(await clickAbout(app)));
      return { frames, errors, warnings: app.warnings };
    } finally {
      await app.close();
    }
  } finally {
    await site.close();
  }
}

async function frameOf(app: AppPage, name: string): Promise<Frame> {
  const screenshot = await app.page.screenshot({ animations: "disabled", timeout: 120_000 });
  return { name, texts: await app.texts(), screenshot };
}

/** "No content" keeps a link from leaving the app. */
export async function keepInApp(page: Page): Promise<void> {
  await page.route("**", (route) =>
    route.request().isNavigationRequest() ? route.fulfill({ status: 204 }) : route.fallback(),
  );
}

async function clickAbout(app: AppPage): Promise<Frame[]> {
  await keepInApp(app.page);
  const { width, height } = app.page.viewportSize()!;
  const centres = (await app.page.evaluate(findTexts))
    .map(([left, top, right, bottom]) => [(left + right) / 2, (top + bottom) / 2] as const)
    .filter(([x, y]) => x > 0 && y > 0 && x < width && y < height);
  const stride = Math.ceil(centres.length / CLICKED_TEXTS);
  const points = [...centres.filter((_, at) => at % stride === 0), ...CLICKED_POINTS];
  const frames: Frame[] = [];
  for (const [at, [x, y]] of points.entries()) {
    await app.page.mouse.click(x, y);
    await app.step(2);
    if ((points.length - at) % 2 === 1) frames.push(await frameOf(app, `click-${at + 1}`));
  }
  return frames;
}

export function isBlank(screenshot: Buffer): boolean {
  const { data } = PNG.sync.read(screenshot);
  return data.subarray(4).equals(data.subarray(0, -4));
}

/** How many pixels differ by more than `rounding` in some channel, and a picture that marks them in red. */
export function pixelDifference(
  ours: Buffer,
  theirs: Buffer,
  rounding = 0,
): { count: number; picture?: Buffer } {
  if (ours.equals(theirs)) return { count: 0 };
  const [image, other] = [PNG.sync.read(ours), PNG.sync.read(theirs)];
  let count = 0;
  for (let at = 0; at < image.data.length; at += 4) {
    if ([0, 1, 2, 3].every((it) => Math.abs(image.data[at + it]! - other.data[at + it]!) <= rounding)) {
      image.data[at + 3] = 48;
    } else {
      image.data.writeUInt32BE(0xff0000ff, at);
      count++;
    }
  }
  return { count, picture: PNG.sync.write(image) };
}
