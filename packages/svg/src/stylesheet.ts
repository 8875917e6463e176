import { type Attribute, lineage, type SvgDocument, type SvgElement, textOf } from "./document.ts";
import type { Faults, Located } from "./fault.ts";

export interface Declaration extends Attribute {
  readonly isImportant: boolean;
}

export interface Rule {
  /** Compound selectors, outermost first. */
  readonly steps: readonly Step[];
  readonly specificity: number;
  readonly declarations: readonly Declaration[];
}

interface Step {
  /** It follows a `>`. */
  readonly isChild: boolean;
  /** Each is `*`, `name`, `.class`, `#id` or `:root`. */
  readonly tests: readonly string[];
}

const COMMENT = /\/\*[^]*?(?:\*\/|$)/g;
const TEST = /^\*|:root\b|[.#]?[\w\u0080-\uffff-]+/g;
/** These draw nothing by themselves. */
const HARMLESS_AT_RULE = /^@(?:charset|font-face|namespace|keyframes)\b/;

/** The rules of every `<style>`, weakest first. */
export function readRules({ elements }: SvgDocument, faults: Faults): Rule[] {
  const rules: Rule[] = [];
  for (const sheet of elements.filter(({ name }) => name === "style")) {
    const ignore = (what: string) =>
      faults.differs(sheet, `the rule for \`${what}\` is ignored`, "select by element name, class or id");
    for (const [prelude, body] of statementsOf(textOf(sheet).replace(COMMENT, ""))) {
      if (prelude.startsWith("@")) {
        if (!HARMLESS_AT_RULE.test(prelude)) ignore(prelude);
        continue;
      }
      const declarations = parseDeclarations(body, sheet);
      for (const selector of prelude.split(",")) {
        const steps = parseSelector(selector);
        if (steps) rules.push({ steps, specificity: specificityOf(steps), declarations });
        else ignore(selector.trim());
      }
    }
  }
  return rules.sort((a, b) => a.specificity - b.specificity);
}

export function parseDeclarations(text: string, { span }: Located): Declaration[] {
  return text
    .replace(COMMENT, "")
    .split(";")
    .flatMap((declaration) => {
      const colon = declaration.indexOf(":");
      if (colon < 0) return [];
      const [value, priority] = declaration.slice(colon + 1).split(/!\s*important/i);
      const name = declaration.slice(0, colon).trim().toLowerCase();
      return { name, value: value!.trim(), isImportant: priority !== undefined, span };
    });
}

export function selects({ steps }: Rule, element: SvgElement): boolean {
  if (!passes(steps.at(-1)!, element)) return false;
  const chain = lineage(element);
  // For each element of the chain, whether the steps so far can end there.
  let ends = chain.map((it) => passes(steps[0]!, it));
  for (const step of steps.slice(1)) {
    const [before, first] = [ends, ends.indexOf(true)];
    const follows = (at: number) => (step.isChild ? before[at - 1] === true : first >= 0 && first < at);
    ends = chain.map((it, at) => follows(at) && passes(step, it));
  }
  return ends.at(-1)!;
}

function passes({ tests }: Step, { name, parent, xml: { attributes } }: SvgElement): boolean {
  return tests.every((test) => {
    if (test[0] === "#") return attributes["id"] === test.slice(1);
    if (test[0] !== ".") return test === "*" || test === name || (test === ":root" && !parent);
    const [classes = "", wanted] = [attributes["class"], test.slice(1)];
    return classes.includes(wanted) && classes.split(/\s+/).includes(wanted);
  });
}

/** What stands before each outermost block or semicolon, and the block's contents. */
function* statementsOf(text: string): Generator<[prelude: string, body: string]> {
  let [depth, start, opening] = [0, 0, 0];
  for (const { 0: mark, index } of text.matchAll(/[{};]/g)) {
    if (mark === "{" && depth++ === 0) opening = index;
    if (mark === "}" && depth > 0 && --depth === 0)
      yield [text.slice(start, opening).trim(), text.slice(opening + 1, index)];
    if (mark === ";" && depth === 0 && text.slice(start, index).includes("@"))
      yield [text.slice(start, index).trim(), ""];
    if (depth === 0) start = index + 1;
  }
  if (depth > 0) yield [text.slice(start, opening).trim(), text.slice(opening + 1)];
}

function parseSelector(selector: string): Step[] | undefined {
  const steps: Step[] = [];
  for (const [, child, compound] of selector.matchAll(/(>\s*)?([^\s>]+)/g)) {
    const tests = compound!.match(TEST) ?? [];
    if (tests.join("") !== compound) return undefined;
    steps.push({ isChild: child !== undefined, tests });
  }
  return steps.length > 0 ? steps : undefined;
}

function specificityOf(steps: readonly Step[]): number {
  const weigh = (test: string) => ({ "#": 1e6, ".": 1e3, ":": 1e3, "*": 0 })[test[0]!] ?? 1;
  return steps.flatMap(({ tests }) => tests).reduce((sum, test) => sum + weigh(test), 0);
}
