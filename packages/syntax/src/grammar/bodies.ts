// From here up the grammar never backtracks: once a block has opened, each entry in it is either
// read or reported and skipped, so that one mistake hides no other.
import type { Span } from "@paxc/diagnostics";
import Parsimmon, { type Parser } from "parsimmon";
import { recover, type Surroundings } from "../mistakes/recover.ts";
import { isFollowedByBody, isOutdented } from "../mistakes/layout.ts";
import { reportUnclosed } from "../mistakes/unclosed.ts";
import type { Branch, Expression } from "../tree/index.ts";
import {
  FAILURE,
  keyword,
  mark,
  matchEnd,
  type Reader,
  type Reply,
  sequence,
  skipSpace,
  success,
} from "./combinators.ts";
import { expression } from "./expressions.ts";
import { header } from "./headers.ts";
import type { Session } from "./session.ts";
import { construct, type Part, readerOf } from "./structure.ts";

const OUTER_ENTRY = /[.#@<]|(?:if|else|for|self|this)\b/y;
const openBrace = mark("{");

/** `{`, then whatever `read` takes, which ends with the closing brace. */
export function block<T>(session: Session, read: (at: number, opener: Span) => Reply<T[]>): Parser<T[]> {
  return Parsimmon((text, from) => {
    const open = openBrace(text, from, session);
    const end = open.status ? open.index : text.slice(0, from).trimEnd().length;
    if (!open.status) {
      if (!isFollowedByBody(text, end)) return FAILURE;
      const message = "expected `{` at the end of this line";
      session.report({ code: "unexpected-token", span: { start: end, end }, message });
      session.forgetClues();
    }
    const span = { start: end - 1, end };
    return within(session, "{", span, () => read(end, span));
  });
}

export function within<T>(session: Session, opener: string, span: Span, read: () => T): T {
  session.descend(span.start);
  session.open.push({ opener, span });
  const result = read();
  session.open.pop();
  session.depth--;
  return result;
}

export function entriesOf<T>(session: Session, entry: Part<T>, surroundings: Surroundings): Parser<T[]> {
  const readEntry = readerOf(entry);
  return block(session, (at, opener) => {
    const { text } = session;
    const entries: T[] = [];
    let previous = at;
    for (;;) {
      const start = skipSpace(text, at);
      if (text[start] === "}") {
        session.closed.push({ opener: "{", span: opener, closedAt: start });
        return success(start + 1, entries);
      }
      const reply = readEntry(text, start, session);
      if (reply.status) {
        entries.push(reply.value);
        previous = start;
        at = reply.index;
      } else if (
        start >= text.length ||
        (matchEnd(OUTER_ENTRY, text, start) >= 0 && isOutdented(text, start, opener.start))
      ) {
        reportUnclosed(session, "{", opener);
        return success(at, entries);
      } else {
        previous = at = recover(session, previous, start, surroundings);
      }
    }
  });
}

const condition = sequence([keyword("if"), header(expression)], ([, value]) => value);
const elseIf = sequence([keyword("else"), condition], ([, value]) => value);

/** `if … {} else if … {} else {}`, around nodes or around settings. */
export function branchesOf<T>(session: Session, body: Parser<T[]>): Parser<Branch<T>[]> {
  const branch = (head: Reader<Expression | null>, body: Parser<T[]>): Parser<Branch<T>> =>
    construct(session, [head, body], ([condition, body], span) => ({
      kind: "branch",
      span,
      condition,
      body,
    }));
  const optionalBody = body.fallback(null).map((items) => items ?? []);
  return Parsimmon.seqMap(
    branch(condition, optionalBody),
    branch(elseIf, optionalBody).many(),
    branch(
      sequence([keyword("else")], () => null),
      body,
    ).atMost(1),
    (first, others, last) => [first, ...others, ...last],
  );
}
