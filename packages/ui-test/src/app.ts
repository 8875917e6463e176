import type { Page, TestInfo } from "@playwright/test";
import PAGE_SCRIPT from "../browser/page.ts?text";
import { compareScreenshot } from "./compare-screenshot.ts";
import { AppElement, type Stage } from "./element.ts";
import { type FixedClock, FRAME_MS, installFixedClock, installSeededRandomness } from "./fixed-clock.ts";
import { type Hooks, installHooks } from "./in-page.ts";
import type { PageApi } from "./page-api.ts";
import { consoleErrorOf, isExternalUrl, waitForStart } from "./watch-page.ts";

/** Enough frames for the first layout and paint. */
const FIRST_FRAMES = 3;

/** A running app whose clock stands still between steps, and whose random numbers are the same in every run. */
export class App {
  /** Playwright's page, for whatever is not offered here. Call `step` to see the effect. */
  readonly page: Page;
  /** Panics, exceptions, failed requests and console errors. The test fails if any are left at its end. */
  readonly errors: string[] = [];
  readonly #test: TestInfo;
  readonly #stage: Stage;
  /** The errors of a load that the test did not ask for, for as long as it has not used that load. */
  #unaskedErrors: string[] | undefined;

  private constructor(page: Page, test: TestInfo) {
    this.page = page;
    this.#test = test;
    this.#stage = { page, step: (frames) => this.step(frames), ask: this.#ask.bind(this) };
  }

  /** Makes a page ready for the app, and loads nothing. */
  static async prepare(page: Page, test: TestInfo, allowsNetwork: boolean): Promise<App> {
    const app = new App(page, test);
    page.on("pageerror", (error) => app.errors.push(error.message));
    page.on("console", (message) => {
      const error = consoleErrorOf(message)?.split("\n\nStack:")[0];
      if (error === undefined) return;
      app.errors.push(error);
      // The browser's own messages have no arguments. It may report a failed image or socket after the load has ended.
      if (app.#unaskedErrors && message.args().length === 0) app.#unaskedErrors.push(error);
    });
    if (!allowsNetwork) await page.route(isExternalUrl, (route) => route.abort("blockedbyclient"));
    const ownScript = `(() => { ${PAGE_SCRIPT} })();`;
    for (const script of [installHooks, ownScript, installFixedClock, installSeededRandomness])
      await page.addInitScript(script);
    return app;
  }

  /** The fixture's load. A test may set up its mocks and then `open` the app, and this load's errors then do not count. */
  static async openUnasked(app: App): Promise<void> {
    await app.open();
    app.#unaskedErrors = [...app.errors];
  }

  /** Reloads the app, at one of its routes. */
  async open(route = "/"): Promise<void> {
    if (this.#unaskedErrors) this.page.once("framenavigated", () => this.#forgetUnaskedErrors());
    await this.page.goto(route.replace(/^\//, "./"));
    const hasStarted = () =>
      this.page.evaluate(() => !!(Reflect.get(window, "paxcDev") as unknown as Hooks).find);
    if (!(await waitForStart(hasStarted, this.errors)))
      throw new Error(`The app did not start:\n${this.errors.splice(0).join("\n")}`);
    await this.step(FIRST_FRAMES);
  }

  /** Runs frames, of a sixtieth of a second each. */
  async step(frames = 1): Promise<void> {
    await this.#usePage().evaluate(
      (count) => (Reflect.get(window, "fixedClock") as FixedClock).step(count),
      frames,
    );
  }

  /** Runs frames until that much of the app's time has passed. */
  async wait(milliseconds: number): Promise<void> {
    await this.step(Math.ceil(milliseconds / FRAME_MS));
  }

  async press(key: string): Promise<void> {
    await this.#usePage().keyboard.press(key);
    await this.step(2);
  }

  async texts(): Promise<string[]> {
    return (await this.#ask("find", undefined)).map(({ text }) => text);
  }

  /** A string must be the whole of the text. */
  getByText(wanted: string | RegExp): AppElement {
    const matches = (text: string) =>
      typeof wanted === "string" ? text === wanted : text.search(wanted) >= 0;
    const search = async () => (await this.#ask("find", undefined)).filter(({ text }) => matches(text));
    return new AppElement(
      this.#stage,
      `the text ${typeof wanted === "string" ? JSON.stringify(wanted) : wanted}`,
      search,
    );
  }

  /** By its `id=` in a template. It may be a shape or a component. */
  getById(id: string): AppElement {
    return new AppElement(this.#stage, `the id \`${id}\``, () => this.#ask("find", id));
  }

  /** Compares the page with the saved picture of that name. If there is none, this saves it, but fails under `CI`. */
  async expectScreenshot(name: string, { maxDiffPixels = 0 } = {}): Promise<void> {
    const camera = {
      shoot: () => this.#usePage().screenshot({ animations: "disabled" }),
      repaint: () => this.#ask("repaint"),
    };
    await compareScreenshot(camera, this.#test, name, maxDiffPixels);
  }

  #forgetUnaskedErrors(): void {
    for (const error of this.#unaskedErrors ?? []) {
      const position = this.errors.indexOf(error);
      if (position >= 0) this.errors.splice(position, 1);
    }
    this.#unaskedErrors = undefined;
  }

  #usePage(): Page {
    this.#unaskedErrors = undefined;
    if (this.page.url() === "about:blank") throw new Error("The app is not open: call `app.open()` first");
    return this.page;
  }

  #ask<Name extends keyof PageApi>(
    name: Name,
    ...given: Parameters<PageApi[Name]>
  ): Promise<Awaited<ReturnType<PageApi[Name]>>> {
    return this.#usePage().evaluate(
      ([method, values]) => Reflect.get(window, "paxcTest")[method](...values),
      [name, given] as [string, unknown[]],
    );
  }
}
