import { exists, isCi, writeFile } from "@paxc/system";
import { expect, type Page, type TestInfo } from "@playwright/test";
import { join, relative } from "node:path";
import { AppElement } from "./element.ts";
import { type FixedClock, installFixedClock, installSeededRandomness } from "./fixed-clock.ts";
import { findTexts, type Hooks, installHooks } from "./in-page.ts";
import { OFFERED_SCREENSHOTS, SAVED_SCREENSHOTS } from "./screenshots.ts";
import { consoleErrorOf, isExternalUrl, waitForStart } from "./watch-page.ts";

const FRAME_MS = 1000 / 60;
/** Enough frames for the first layout and paint. */
const FIRST_FRAMES = 3;

/** A running app whose clock stands still between steps, and whose random numbers are the same in every run. */
export class App {
  /** Playwright's page, for whatever is not offered here. Call `step` to see the effect. */
  readonly page: Page;
  /** Panics, exceptions, failed requests and console errors. The test fails if any are left at its end. */
  readonly errors: string[] = [];
  readonly #test: TestInfo;

  private constructor(page: Page, test: TestInfo) {
    this.page = page;
    this.#test = test;
  }

  static async prepare(page: Page, test: TestInfo, allowsNetwork: boolean): Promise<App> {
    const app = new App(page, test);
    page.on("pageerror", (error) => app.errors.push(error.message));
    page.on("console", (message) => {
      const error = consoleErrorOf(message);
      if (error !== undefined) app.errors.push(error.split("\n\nStack:")[0]!);
    });
    if (!allowsNetwork) await page.route(isExternalUrl, (route) => route.abort("blockedbyclient"));
    for (const script of [installHooks, installFixedClock, installSeededRandomness])
      await page.addInitScript(script);
    return app;
  }

  /** Reloads the app, at one of its routes. */
  async open(route = "/"): Promise<void> {
    await this.page.goto(route.replace(/^\//, "./"));
    const hasStarted = () => this.page.evaluate(() => !!(Reflect.get(window, "paxcDev") as Hooks).find);
    if (!(await waitForStart(hasStarted, this.errors)))
      throw new Error(`The app did not start:\n${this.errors.splice(0).join("\n")}`);
    await this.step(FIRST_FRAMES);
  }

  /** Runs frames, of a sixtieth of a second each. */
  async step(frames = 1): Promise<void> {
    await this.page.evaluate(
      (count) => (Reflect.get(window, "fixedClock") as FixedClock).step(count),
      frames,
    );
  }

  /** Runs frames until that much of the app's time has passed. */
  async wait(milliseconds: number): Promise<void> {
    await this.step(Math.ceil(milliseconds / FRAME_MS));
  }

  async press(key: string): Promise<void> {
    await this.page.keyboard.press(key);
    await this.step(2);
  }

  async texts(): Promise<string[]> {
    return (await this.page.evaluate(findTexts)).map((found) => found[4]);
  }

  /** A string must be the whole of the text. */
  getByText(wanted: string | RegExp): AppElement {
    const matches = (text: string) =>
      typeof wanted === "string" ? text === wanted : text.search(wanted) >= 0;
    const search = async () => (await this.page.evaluate(findTexts)).filter((found) => matches(found[4]));
    return new AppElement(
      this,
      `the text ${typeof wanted === "string" ? JSON.stringify(wanted) : wanted}`,
      search,
    );
  }

  /** By its `id=` in a template. It may be a shape or a component. */
  getById(id: string): AppElement {
    const search = () =>
      this.page.evaluate((name) => (Reflect.get(window, "paxcDev") as Hooks).find!(name), id);
    return new AppElement(this, `the id \`${id}\``, search);
  }

  /** Compares the page with the saved picture of that name. If there is none, this saves it, but fails under `CI`. */
  async expectScreenshot(name: string, { maxDiffPixels = 0 } = {}): Promise<void> {
    const picture = await this.page.screenshot({ animations: "disabled" });
    const path = this.#test.snapshotPath(`${name}.png`);
    const offered = join(OFFERED_SCREENSHOTS, relative(SAVED_SCREENSHOTS, path));
    if (exists(path)) {
      try {
        return expect(picture).toMatchSnapshot(`${name}.png`, { threshold: 0, maxDiffPixels });
      } catch (error) {
        writeFile(offered, picture);
        throw error;
      }
    }
    if (!isCi() || this.#test.config.updateSnapshots !== "none") {
      writeFile(path, picture);
      return console.log(`Saved a new screenshot, to be looked at and committed: ${relative(".", path)}`);
    }
    writeFile(offered, picture);
    const message =
      `The screenshot ${relative(".", path)} is not committed, so nothing was compared.\n` +
      `This run's picture is ${offered}, which the generated workflows keep as an artifact of the job.\n` +
      `Look at it and copy it there, or run \`paxc test --update\` on this operating system.`;
    // The test goes on, so that one run takes every picture that is missing.
    expect.soft(exists(path), message).toBe(true);
  }
}
