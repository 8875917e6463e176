import type { Page } from "@playwright/test";
import type { Box, Match, Obstacle, PageApi } from "./page-api.ts";

export type { Box };

/** Two seconds of the app's time. */
const MAX_WAIT_FRAMES = 120;
/** One for the handler, and one to show what it changed. */
const FRAMES_AFTER_INPUT = 2;

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  "no size": "it has no size",
  clipped: "it is clipped by a `Frame`, a `Mask` or a `Scroller` that cannot scroll to it",
  "off screen": "it is off screen, and nothing scrolls to it",
  gone: "it is removed whenever it is scrolled to",
};

/** What an element needs of its app. */
export interface Stage {
  readonly page: Page;
  step(frames?: number): Promise<void>;
  ask<Name extends keyof PageApi>(
    name: Name,
    ...given: Parameters<PageApi[Name]>
  ): Promise<Awaited<ReturnType<PageApi[Name]>>>;
}

/** What the matchers need of an element. */
export interface Subject {
  readonly stage: Stage;
  readonly description: string;
  search(): Promise<Match[]>;
}

/** A lazy locator: it searches again on each use, and runs frames until an element matches. */
export class AppElement {
  readonly #subject: Subject;

  constructor(stage: Stage, description: string, search: () => Promise<Match[]>) {
    this.#subject = { stage, description, search };
  }

  static subjectOf(element: AppElement): Subject {
    return element.#subject;
  }

  /** How many match now. */
  async count(): Promise<number> {
    return (await this.#subject.search()).length;
  }

  /** One of several, from 0; or from the end, if it is negative. */
  nth(position: number): AppElement {
    const { stage, description, search } = this.#subject;
    const searchOne = async () => [(await search()).at(position)].filter((found) => found !== undefined);
    return new AppElement(stage, `${description} at position ${position}`, searchOne);
  }

  /** Its own text, or that of the elements in it, joined by spaces. */
  async text(): Promise<string> {
    return (await this.#waitForOne()).text;
  }

  async box(): Promise<Box> {
    return (await this.#waitForOne()).box;
  }

  /** Scrolls each `Scroller` that hides it. `hover`, `click` and `type` begin with this. */
  async scrollIntoViewIfNeeded(): Promise<void> {
    await this.#reach();
  }

  async hover(): Promise<void> {
    const { stage } = this.#subject;
    await stage.page.mouse.move(...(await this.#reach()));
    await stage.step(FRAMES_AFTER_INPUT);
  }

  async click(): Promise<void> {
    const { stage } = this.#subject;
    await this.hover();
    await stage.page.mouse.down();
    await stage.page.mouse.up();
    await stage.step(FRAMES_AFTER_INPUT);
  }

  /** Clicks it, and types at the end of its text. */
  async type(text: string): Promise<void> {
    const { stage } = this.#subject;
    await this.click();
    await stage.page.keyboard.press("End");
    await stage.page.keyboard.type(text);
    await stage.step(FRAMES_AFTER_INPUT);
  }

  /** Gives a point on it. It may be on its way in, so an obstacle is waited out as an absence is. */
  async #reach(): Promise<readonly [x: number, y: number]> {
    const { stage, description } = this.#subject;
    for (let frame = 0; ; frame++) {
      const { address, box } = await this.#waitForOne();
      const aim = await stage.ask("aim", address);
      if ("point" in aim) return aim.point;
      if (frame === MAX_WAIT_FRAMES) {
        const problem = `The element with ${description} cannot be reached: ${OBSTACLES[aim.obstacle]}`;
        throw new Error(`${problem}. It is ${describeBox(box)}.`);
      }
      await stage.step();
    }
  }

  async #waitForOne(): Promise<Match> {
    const { stage, description, search } = this.#subject;
    for (let frame = 0; frame < MAX_WAIT_FRAMES; frame++) {
      const found = await search();
      if (found.length > 1) throw new Error(describeSeveral(this.#subject, found));
      if (found[0]) return found[0];
      await stage.step();
    }
    throw new Error(`No element has ${description}. ${await describeTexts(stage)}`);
  }
}

export function describeBox({ x, y, width, height }: Box): string {
  return `${Math.round(width)} × ${Math.round(height)} at (${Math.round(x)}, ${Math.round(y)})`;
}

export function describeSeveral({ description }: Subject, found: readonly Match[]): string {
  return `${found.length} elements have ${description}; choose one with \`nth\``;
}

export async function describeTexts(stage: Stage): Promise<string> {
  const texts = await stage.ask("find", undefined);
  return `The page's texts are:${texts.map(({ text }) => `\n  ${text}`).join("")}`;
}
