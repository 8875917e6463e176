// Finds the expression that one of the engine's warnings is about. A program holds no places, and the engine
// tells of a failure only in words, so this is the one place that depends on them.
import type { Analysis, WrittenExpression } from "@paxc/analysis";
import { diagnose, distinct, placeOf, type Diagnostic } from "@paxc/diagnostics";
import type { ExpressionInfo } from "@paxc/pax";
import { DOWNLOADED_CRATES } from "@paxc/rust";

/** What the engine says before an expression. The cause follows that, after a colon, unless it is given here. */
const OPENINGS: readonly (readonly [opening: string, cause?: string])[] = [
  ["Failed to compute expr: "],
  ["Failed to compute expression "],
  ["Failed to compute settings conditional "],
  ["Settings conditional "],
  ["Failed to parse boolean expression: ", "its value is not a boolean"],
  ["Failed to parse slot index expression: ", "its value is not a number"],
];
/** For the header of an `if`, a `for` or a `slot`, the engine gives only the cause. */
const HEADER_OPENING = "Failed to compute expression: ";
const OTHERS_SHOWN = 4;

interface Match {
  readonly cause: string;
  readonly found: readonly WrittenExpression[];
}

export function isExpressionFailure(warning: string): boolean {
  return warning.startsWith(HEADER_OPENING) || OPENINGS.some(([opening]) => warning.startsWith(opening));
}

/** Undefined if no expression fits. Where several do, the others are related places. */
export function describeFailedExpression(
  warning: string,
  { expressions, manifests }: Pick<Analysis, "expressions" | "manifests">,
): Diagnostic | undefined {
  const match = warning.startsWith(HEADER_OPENING)
    ? byCause(warning.slice(HEADER_OPENING.length), headersIn([...manifests.values()][0]), expressions)
    : byText(warning, [...expressions.values()]);
  const all = match?.found ?? [];
  const own = all.filter(({ source }) => !source.path.startsWith(`${DOWNLOADED_CRATES}/`));
  const [place, ...others] = distinct(
    (own.length > 0 ? own : all).map(({ source, span }) => placeOf(source, span)),
  );
  if (!match || !place) return undefined;
  const cause = match.cause.replace(/^paxel interpreter: /, "");
  const related = others.slice(0, OTHERS_SHOWN).map((it) => ({ ...it, message: "or this one" }));
  const hint = others.length > 0 ? `the engine's message fits ${others.length + 1} expressions` : undefined;
  return diagnose("expression-failed", place, `this expression failed: ${cause}`, { related, hint });
}

/** The engine writes an expression anew from its tree, so spacing, brackets and `self.` may differ from the source. */
function tokensOf(text: string): string {
  return text.replace(/\b(?:self|this)\.|\bColor::/g, "").replace(/[\s(){}"'`$]/g, "");
}

/** Numbers and the order of an object's fields may differ too. */
function wordsOf(text: string): string {
  const words = text.replace(/\/\*[^]*?\*\/|\b(?:self|this)\.|\bColor::/g, "").match(/\b[A-Za-z_]\w*/g);
  return (words ?? []).sort().join();
}

function byText(warning: string, all: readonly WrittenExpression[]): Match | undefined {
  const [opening = "", knownCause] = OPENINGS.find(([it]) => warning.startsWith(it)) ?? [];
  const rest = warning.slice(opening.length).replace("` did not evaluate to bool", "`");
  // The expression may have colons of its own.
  const readings = knownCause
    ? [{ shown: rest, cause: knownCause }]
    : [...rest.matchAll(/: /g)].map(({ index }) => ({
        shown: rest.slice(0, index),
        cause: rest.slice(index + 2),
      }));
  for (const gistOf of [tokensOf, wordsOf]) {
    const gists = all.map(({ source, span }) => gistOf(source.text.slice(span.start, span.end)));
    for (const { shown, cause } of readings.toReversed()) {
      const gist = gistOf(shown);
      const found = all.filter((_, at) => gists[at] === gist);
      if (gist !== "" && found.length > 0) return { cause, found };
    }
  }
  return undefined;
}

/** Keeps the headers that hold the kind of access which the cause names. */
function byCause(
  quoted: string,
  headers: readonly ExpressionInfo[],
  expressions: Analysis["expressions"],
): Match {
  const cause = quoted.replace(/^"(.*)"$/s, "$1").replace(/\\(["\\])/g, "$1");
  const field = /Field not found: (\w+)/.exec(cause)?.[1];
  const [, access] = /\b(list|tuple) (?:index|access)/i.exec(cause) ?? [];
  const wanted = field
    ? `{"Struct":"${field}"}`
    : access
      ? `{"${/^l/i.test(access) ? "List" : "Tuple"}":`
      : "";
  const fitting = headers.filter(({ expression }) => JSON.stringify(expression).includes(wanted));
  return { cause, found: fitting.flatMap((it) => expressions.get(it) ?? []) };
}

function headersIn(part: unknown, isInHeader = false): ExpressionInfo[] {
  if (typeof part !== "object" || part === null) return [];
  if ("expression" in part && "dependencies" in part) return isInHeader ? [part as ExpressionInfo] : [];
  return Object.entries(part).flatMap(([key, value]) =>
    headersIn(value, isInHeader || key === "control_flow_settings"),
  );
}
