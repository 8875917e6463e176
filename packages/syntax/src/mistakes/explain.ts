import { matchEnd } from "../grammar/combinators.ts";
import { AN_OPERATOR } from "../grammar/expressions.ts";
import type { Mistake, Session } from "../grammar/session.ts";
import { strayCharacter } from "./characters.ts";
import type { Failure, Rule } from "./failure.ts";
import { foreignHabits } from "./habits.ts";
import { stringMistake } from "./strings.ts";
import { traps } from "./traps.ts";

const TOKEN = /[\p{L}\p{N}_]+|\/>|[^]/uy;

export function failureAt(session: Session, previous: number, start: number, wanted: string): Failure {
  const { text, furthest, expected } = session;
  return {
    session,
    text,
    previous,
    start,
    wanted,
    at: Math.max(start, furthest),
    expected: furthest >= start ? [...expected] : [],
  };
}

export function explain(failure: Failure): Mistake {
  return knownMistake(failure) ?? generalMistake(failure);
}

/** Tries the mistakes that can be named, the surest first. */
export function knownMistake(failure: Failure): Mistake | undefined {
  const rules: Rule[] = [
    stringMistake,
    ({ text, at }) => strayCharacter(text, at),
    ...foreignHabits,
    ...traps,
  ];
  for (const rule of rules) {
    const mistake = rule(failure);
    if (mistake) return mistake;
  }
  return undefined;
}

/** Leaves out what only a far-fetched reading expected, such as the `:` that would make `{a b}` an object. */
function likeliest(expected: readonly string[]): string[] {
  if (expected.includes("a value")) return ["a value"];
  const fromLastReading = expected.slice(Math.max(0, expected.indexOf(AN_OPERATOR)));
  return [...new Set(fromLastReading)].slice(-3);
}

export function generalMistake({ text, start, at, expected, wanted }: Failure): Mistake {
  const end = Math.max(at, matchEnd(TOKEN, text, at));
  const found = end > at ? `\`${text.slice(at, end)}\`` : "the end of the template";
  const choices = at === start ? [wanted] : likeliest(expected);
  return {
    code: "unexpected-token",
    span: { start: at, end },
    message: `expected ${choices.join(" or ") || wanted}, found ${found}`,
  };
}
