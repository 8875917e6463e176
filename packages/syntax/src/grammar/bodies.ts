// From here up the grammar never backtracks: once a block has opened, each entry in it is either
// read or reported and skipped, so that one mistake hides no other.
import type { Span } from "@paxc/diagnostics";
import { recover, type Surroundings } from "../mistakes/recover.ts";
import { isFollowedByBody, isOutdented } from "../mistakes/layout.ts";
import { reportUnclosed } from "../mistakes/unclosed.ts";
import type { Branch, Expression } from "../tree/index.ts";
import {
  FAILURE,
  keyword,
  many,
  mark,
  matchEnd,
  optional,
  parser,
  run,
  sequence,
  skipSpace,
  success,
  type Parser,
  type Reply,
} from "./combinators.ts";
import { expression } from "./expressions.ts";
import { header } from "./headers.ts";
import { session } from "./session.ts";

const OUTER_ENTRY = /[.#@<]|(?:if|else|for|self|this)\b/y;
const openBrace = mark("{");

/** `{`, then whatever `read` takes, which ends with the closing brace. */
export function block<T>(read: (text: string, at: number, opener: Span) => Reply<T[]>): Parser<T[]> {
  return parser((text, from) => {
    const open = run(openBrace, text, from);
    const end = open.status ? open.index : text.slice(0, from).trimEnd().length;
    if (!open.status) {
      if (!isFollowedByBody(text, end)) return FAILURE;
      const message = "expected `{` at the end of this line";
      session.report({ code: "unexpected-token", span: { start: end, end }, message });
      session.forgetClues();
    }
    const span = { start: end - 1, end };
    return within("{", span, () => read(text, end, span));
  });
}

export function within<T>(opener: string, span: Span, read: () => T): T {
  session.descend(span.start);
  session.open.push({ opener, span });
  const result = read();
  session.open.pop();
  session.depth--;
  return result;
}

export function entriesOf<T>(entry: Parser<T>, surroundings: Surroundings): Parser<T[]> {
  return block((text, at, opener) => {
    const entries: T[] = [];
    let previous = at;
    for (;;) {
      const start = skipSpace(text, at);
      if (text[start] === "}") {
        session.closed.push({ opener: "{", span: opener, closedAt: start });
        return success(start + 1, entries);
      }
      const reply = run(entry, text, start);
      if (reply.status) {
        entries.push(reply.value);
        previous = start;
        at = reply.index;
      } else if (
        start >= text.length ||
        (matchEnd(OUTER_ENTRY, text, start) >= 0 && isOutdented(text, start, opener.start))
      ) {
        reportUnclosed("{", opener);
        return success(at, entries);
      } else {
        previous = at = recover(previous, start, surroundings);
      }
    }
  });
}

/** `if … {} else if … {} else {}`, around nodes or around settings. */
export function branchesOf<T>(body: Parser<T[]>): Parser<Branch<T>[]> {
  const branch = (condition: Parser<Expression | null>): Parser<Branch<T>> =>
    sequence([condition, optional(body)], ([condition, body], span) => ({
      kind: "branch",
      span,
      condition,
      body: body ?? [],
    }));
  const condition = sequence([keyword("if"), header(expression)], ([, value]) => value);
  const elseIf = sequence([keyword("else"), condition], ([, value]) => value);
  const otherwise = sequence([keyword("else"), body], ([, body], span): Branch<T> => ({
    kind: "branch",
    span,
    condition: null,
    body,
  }));
  return sequence([branch(condition), many(branch(elseIf)), optional(otherwise)], ([first, others, last]) => [
    first,
    ...others,
    ...(last ? [last] : []),
  ]);
}
