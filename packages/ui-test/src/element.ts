import type { App } from "./app.ts";
import type { FoundElement } from "./in-page.ts";

/** Two seconds of the app's time. */
const MAX_WAIT_FRAMES = 120;
/** One for the handler, and one to show what it changed. */
const FRAMES_AFTER_INPUT = 2;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A lazy locator: it searches again on each use, and runs frames until an element matches. */
export class AppElement {
  readonly #app: App;
  readonly #description: string;
  readonly #search: () => Promise<FoundElement[]>;

  constructor(app: App, description: string, search: () => Promise<FoundElement[]>) {
    this.#app = app;
    this.#description = description;
    this.#search = search;
  }

  /** How many match now. */
  async count(): Promise<number> {
    return (await this.#search()).length;
  }

  /** One of several, from 0; or from the end, if it is negative. */
  nth(position: number): AppElement {
    const search = async () => [(await this.#search()).at(position)].filter((found) => found !== undefined);
    return new AppElement(this.#app, `${this.#description} at position ${position}`, search);
  }

  /** Its own text, or that of the elements in it, joined by spaces. */
  async text(): Promise<string> {
    return (await this.#waitForOne())[4];
  }

  async box(): Promise<Box> {
    const [x, y, right, bottom] = await this.#waitForOne();
    return { x, y, width: right - x, height: bottom - y };
  }

  async hover(): Promise<void> {
    const { x, y, width, height } = await this.box();
    await this.#app.page.mouse.move(x + width / 2, y + height / 2);
    await this.#app.step(FRAMES_AFTER_INPUT);
  }

  async click(): Promise<void> {
    await this.hover();
    await this.#app.page.mouse.down();
    await this.#app.page.mouse.up();
    await this.#app.step(FRAMES_AFTER_INPUT);
  }

  /** Clicks it, and types at the end of its text. */
  async type(text: string): Promise<void> {
    await this.click();
    await this.#app.page.keyboard.press("End");
    await this.#app.page.keyboard.type(text);
    await this.#app.step(FRAMES_AFTER_INPUT);
  }

  async #waitForOne(): Promise<FoundElement> {
    for (let frame = 0; frame < MAX_WAIT_FRAMES; frame++) {
      const [first, ...others] = await this.#search();
      if (others.length > 0) {
        throw new Error(`${others.length + 1} elements have ${this.#description}; choose one with \`nth\``);
      }
      if (first) return first;
      await this.#app.step();
    }
    const texts = (await this.#app.texts()).map((text) => `\n  ${text}`).join("");
    throw new Error(`No element has ${this.#description}. The page's texts are:${texts}`);
  }
}
