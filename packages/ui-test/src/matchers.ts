// Playwright's waiting matchers, for the app's elements. They wait by running frames.
import type { ExpectMatcherState, MatcherReturnType } from "@playwright/test";
import { setTimeout as sleep } from "node:timers/promises";
import { AppElement, describeBox, describeSeveral, describeTexts } from "./element.ts";
import { FRAME_MS } from "./fixed-clock.ts";
import type { Match } from "./page-api.ts";

export interface WaitOptions {
  /** In milliseconds of the app's time; by default 5,000. With 0, only the test's own limit ends the wait. */
  readonly timeout?: number;
}

export interface TextOptions extends WaitOptions {
  readonly ignoreCase?: boolean;
}

type Pattern = string | RegExp;
type Result = Promise<MatcherReturnType>;

// A type and not an interface, since `extend` takes a record.
export type ElementMatchers = {
  /** It exists and has a size. It may be scrolled out of sight. */
  toBeVisible(element: AppElement, options?: WaitOptions & { readonly visible?: boolean }): Result;
  /** It does not exist, or has no size. */
  toBeHidden(element: AppElement, options?: WaitOptions): Result;
  /** A string must be the whole of its text. A list stands for all the elements that match, in order. */
  toHaveText(element: AppElement, expected: Pattern | readonly Pattern[], options?: TextOptions): Result;
  /** A string may be a part of its text. A list stands for some of the elements that match, in order. */
  toContainText(element: AppElement, expected: Pattern | readonly Pattern[], options?: TextOptions): Result;
  toHaveCount(element: AppElement, count: number, options?: WaitOptions): Result;
};

interface Check extends WaitOptions {
  readonly name: string;
  /** As the message shows it. */
  readonly expected: string;
  readonly hasArgument?: boolean;
  /** Otherwise, several matches are an error. */
  readonly takesSeveral?: boolean;
  /** Undefined where neither the check nor its opposite holds, as for the text of what does not exist. */
  holds(found: readonly Match[]): boolean | undefined;
  received(found: readonly Match[]): string;
}

const NOT_FOUND = "no such element";

export const ELEMENT_MATCHERS: ElementMatchers & ThisType<ExpectMatcherState> = {
  toBeVisible(element, { visible = true, timeout } = {}) {
    return waitFor(this, element, { name: "toBeVisible", timeout, ...visibility(visible) });
  },
  toBeHidden(element, { timeout } = {}) {
    return waitFor(this, element, { name: "toBeHidden", timeout, ...visibility(false) });
  },
  toHaveText(element, expected, options = {}) {
    return waitFor(this, element, { name: "toHaveText", ...text(this, expected, options, true) });
  },
  toContainText(element, expected, options = {}) {
    return waitFor(this, element, { name: "toContainText", ...text(this, expected, options, false) });
  },
  toHaveCount(element, count, { timeout } = {}) {
    if (!Number.isInteger(count) || count < 0)
      throw new TypeError(`toHaveCount takes a whole number, not ${this.utils.stringify(count)}`);
    return waitFor(this, element, {
      ...{ name: "toHaveCount", timeout, hasArgument: true, takesSeveral: true },
      expected: this.utils.stringify(count),
      holds: (found) => found.length === count,
      received: (found) => this.utils.stringify(found.length),
    });
  },
};

function visibility(wanted: boolean): Omit<Check, "name"> {
  const word = (isVisible: boolean) => (isVisible ? "visible" : "hidden");
  return {
    expected: word(wanted),
    holds: ([one]) => (one?.isVisible ?? false) === wanted,
    received: ([one]) => (one ? `${word(one.isVisible)}, ${describeBox(one.box)}` : NOT_FOUND),
  };
}

function text(
  { utils }: ExpectMatcherState,
  expected: Pattern | readonly Pattern[],
  { timeout, ignoreCase }: TextOptions,
  isWhole: boolean,
): Omit<Check, "name"> {
  const patterns = [expected].flat();
  if (!patterns.every((it) => typeof it === "string" || it instanceof RegExp))
    throw new TypeError(
      `The expected text must be a string or a regular expression, not ${utils.stringify(expected)}`,
    );
  const tests = patterns.map((pattern) => textTest(pattern, isWhole, ignoreCase));
  const takesSeveral = Array.isArray(expected);
  return {
    ...{ timeout, takesSeveral, hasArgument: true, expected: utils.stringify(expected) },
    holds(found) {
      if (!takesSeveral && found.length === 0) return undefined;
      if (isWhole && found.length !== tests.length) return false;
      return found.reduce((met, { text }) => met + Number(tests[met]?.(text) ?? false), 0) === tests.length;
    },
    received(found) {
      if (takesSeveral) return utils.stringify(found.map(({ text }) => text));
      return found[0] ? utils.stringify(found[0].text) : NOT_FOUND;
    },
  };
}

/** As in Playwright, a string ignores the amount of white space, and a regular expression sees the text as it is. */
function textTest(
  pattern: Pattern,
  isWhole: boolean,
  ignoreCase: boolean | undefined,
): (text: string) => boolean {
  if (pattern instanceof RegExp) {
    const flags = pattern.flags.replace("i", "") + ((ignoreCase ?? pattern.ignoreCase) ? "i" : "");
    return (text) => text.search(new RegExp(pattern, flags)) >= 0;
  }
  const plain = (text: string) => (ignoreCase ? text.toLowerCase() : text).trim().replace(/\s+/g, " ");
  return (text) => (isWhole ? plain(text) === plain(pattern) : plain(text).includes(plain(pattern)));
}

async function waitFor(state: ExpectMatcherState, element: AppElement, check: Check): Result {
  const { isNot } = state;
  const subject = AppElement.subjectOf(element);
  const { name, timeout = state.timeout } = check;
  const failure = (...lines: string[]): MatcherReturnType => {
    const call = `expect(element).${isNot ? "not." : ""}${name}(${check.hasArgument ? "expected" : ""})`;
    const head = [
      `${call} failed`,
      "",
      `Element:  ${subject.description}`,
      `Expected: ${isNot ? "not " : ""}${check.expected}`,
    ];
    return { name, pass: isNot, message: () => [...head, ...lines].join("\n") };
  };

  const start = performance.now();
  for (let frame = 0; ; frame++) {
    const found = await subject.search();
    if (found.length > 1 && !check.takesSeveral)
      return failure(`Received: ${describeSeveral(subject, found)}`);
    if (check.holds(found) === !isNot) return { name, pass: !isNot, message: () => "" };
    if (timeout > 0 && frame >= Math.ceil(timeout / FRAME_MS)) {
      const texts = found.length === 0 ? ["", await describeTexts(subject.stage)] : [];
      return failure(
        `Received: ${check.received(found)}`,
        `Timeout:  ${timeout}ms of the app's time`,
        ...texts,
      );
    }
    // No faster than real time, so that what the clock cannot wait for, such as a WebSocket, has as long.
    const lead = frame * FRAME_MS - (performance.now() - start);
    if (lead > 0) await sleep(lead);
    await subject.stage.step();
  }
}
