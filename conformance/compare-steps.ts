import { isPanic } from "../e2e/support/browser.ts";
import { pixelDifference } from "./frames.ts";
import type { Step } from "./play-series.ts";

export interface StepComparison {
  /** How many steps are alike, from the first on. */
  readonly alike: number;
  /** What is wrong with the step after those. Without one, the series has ended, or the stock engine has panicked. */
  readonly fault?: string;
}

/** The tuned engine may survive what makes the stock one panic, and may differ in nothing else. */
export function compareSteps(stock: readonly Step[], tuned: readonly Step[], rounding = 0): StepComparison {
  for (const [at, step] of stock.entries()) {
    if (step.errors.some(isPanic)) return { alike: at };
    const fault = differenceOf(step, tuned[at]!, rounding);
    if (fault) return { alike: at, fault: `at step ${step.name}, ${fault}` };
  }
  return { alike: stock.length };
}

function differenceOf(stock: Step, tuned: Step, rounding: number): string | undefined {
  const listed = ({ errors }: Step): string => [...new Set(errors)].join("\n");
  if (tuned.errors.some(isPanic)) return `only the tuned engine panics:\n${listed(tuned)}`;
  // Their wording is not compared, since it holds addresses in the wasm.
  if (tuned.errors.length > 0 && stock.errors.length === 0)
    return `only the tuned engine reports errors:\n${listed(tuned)}`;
  if (stock.errors.length > 0 && tuned.errors.length === 0)
    return `only the stock engine reports errors:\n${listed(stock)}`;

  const length = Math.max(stock.texts.length, tuned.texts.length);
  for (let at = 0; at < length; at++) {
    const [one, other] = [stock, tuned].map(({ texts }) => JSON.stringify(texts[at]) ?? "nothing");
    if (one !== other) return `text ${at + 1} differs\n  stock: ${one}\n  tuned: ${other}`;
  }
  const count = stock.screenshot ? pixelDifference(stock.screenshot, tuned.screenshot!, rounding).count : 0;
  return count > 0 ? `${count} pixels differ` : undefined;
}
