/// <reference lib="dom" />
import { CHROMIUM_FLAGS, findTexts, type FixedClock, installedChromium } from "@paxc/ui-test";
import {
  consoleErrorOf,
  installFixedClock,
  installSeededRandomness,
  isExternalUrl,
  waitForStart,
} from "@paxc/ui-test";
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, type BrowserContext, chromium, type Page } from "playwright-core";

export type { Browser } from "playwright-core";
export { serveFolder, type Site, type SiteOptions } from "./static-site.ts";

const FLAGS = [
  ...CHROMIUM_FLAGS,
  // Redrawing only what changed can round an edge differently from run to run.
  "--disable-partial-raster",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];
const START_TIMEOUT_MS = 120_000;
const CLOSE_TIMEOUT_MS = 10_000;

/** WebGPU on the processor, where a frame takes seconds. */
const SOFTWARE_GPU = [
  ...["--enable-unsafe-webgpu", "--enable-features=Vulkan", "--use-vulkan=swiftshader"],
  ...["--use-angle=swiftshader", "--use-webgpu-adapter=swiftshader"],
];

export function launchBrowser({ withGpu = false } = {}): Promise<Browser> {
  const args = withGpu ? [...FLAGS.filter((flag) => flag !== "--disable-gpu"), ...SOFTWARE_GPU] : FLAGS;
  return chromium.launch({ executablePath: installedChromium(), args });
}

/** Chromium may never answer if a page is in the middle of reloading. The context then ends with the browser. */
export async function closeContext(context: BrowserContext): Promise<void> {
  await Promise.race([context.close(), sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
}

export interface PageOptions {
  /** Time moves only by `step`, and random numbers are the same in every run. */
  readonly fixedClock?: boolean;
  /** pax-cli's page draws nothing when `navigator.gpu` exists but has no adapter. */
  readonly hideGpu?: boolean;
  readonly viewport?: { width: number; height: number };
  /** Runs in the page first of all, and so sees the real clock. */
  readonly initScript?: string | (() => void);
}

/** Whether one of a page's errors means that the app's wasm has stopped. */
export function isPanic(error: string): boolean {
  return /panicked|RuntimeError/.test(error);
}

/** An `initScript`. It keeps the kinds of context that the page's canvases have given, in `canvasContexts`. */
export function noteCanvasContexts(): void {
  const kinds: string[] = [];
  const real = HTMLCanvasElement.prototype.getContext;
  Reflect.set(HTMLCanvasElement.prototype, "getContext", function (this: unknown, ...values: [string]) {
    const context: unknown = Reflect.apply(real, this, values);
    if (context && !kinds.includes(values[0])) kinds.push(values[0]);
    return context;
  });
  Object.assign(window, { canvasContexts: kinds });
}

export interface AppPage {
  readonly page: Page;
  /** Uncaught exceptions, console errors and failed requests, apart from blocked ones. */
  readonly errors: string[];
  readonly warnings: string[];
  /** The addresses beyond loopback that the page asked for. */
  readonly blocked: string[];
  /** Runs frames, and gives the real milliseconds that each took. Needs `fixedClock`. */
  step(frames?: number): Promise<number[]>;
  /** Every text on the page, with those of form controls, in document order. */
  texts(): Promise<string[]>;
  close(): Promise<void>;
}

const pages = new Set<Page>();

/** The pages that this test file has open at a server. */
export function pagesAt(url: string): Page[] {
  return [...pages].filter((page) => page.url().startsWith(`${new URL(url).origin}/`));
}

/** Opens a page, and waits until its Pax app has started. */
export async function openApp(browser: Browser, url: string, options: PageOptions = {}): Promise<AppPage> {
  const app = await openPage(browser, url, options);
  const hasStarted = () => app.page.evaluate(() => "paxApp" in window);
  if (await waitForStart(hasStarted, app.errors, Date.now() + START_TIMEOUT_MS)) return app;
  await app.close();
  throw new Error([`The app at ${url} did not start.`, ...app.errors].join("\n"));
}

/** Opens a page that can reach nothing beyond loopback. */
export async function openPage(browser: Browser, url: string, options: PageOptions = {}): Promise<AppPage> {
  const { fixedClock, hideGpu, initScript, viewport = { width: 1024, height: 768 } } = options;
  const [errors, warnings, blocked]: [string[], string[], string[]] = [[], [], []];
  const context = await browser.newContext({ viewport, locale: "en-US", timezoneId: "UTC" });
  await context.route(
    isExternalUrl,
    (route) => (blocked.push(route.request().url()), route.abort("blockedbyclient")),
  );
  await context.routeWebSocket(
    ({ host }) => host !== new URL(url).host,
    (socket) => (blocked.push(socket.url()), socket.close()),
  );
  if (initScript) await context.addInitScript(initScript);
  if (hideGpu) await context.addInitScript("delete Navigator.prototype.gpu");
  if (fixedClock) await context.addInitScript(installFixedClock);
  if (fixedClock) await context.addInitScript(installSeededRandomness);

  const page = await context.newPage();
  pages.add(page);
  page.on("close", () => pages.delete(page));
  page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
  page.on("console", (message) => {
    if (message.type() === "warning") warnings.push(message.text());
    const error = consoleErrorOf(message);
    if (error !== undefined) errors.push(error);
  });
  await page.goto(url, { timeout: START_TIMEOUT_MS });

  return {
    page,
    errors,
    warnings,
    blocked,
    step: (frames = 1) =>
      page.evaluate((count) => (Reflect.get(window, "fixedClock") as FixedClock).step(count), frames),
    texts: async () => (await page.evaluate(findTexts)).map((found) => found[4]),
    close: () => closeContext(context),
  };
}
