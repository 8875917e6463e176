// A template's structure (nodes, control flow, settings and timelines) is made of parsimmon's combinators. They hand
// a parser only the text and a position, so these parsers are made for one parse, and close over its session.
import type { Span } from "@paxc/diagnostics";
import Parsimmon, { type Parser } from "parsimmon";
import { FAILURE, type Reader, skipSpace, success } from "./combinators.ts";
import type { Session } from "./session.ts";

export type Part<T> = Parser<T> | Reader<T>;
type Results<Parts> = { [Index in keyof Parts]: Parts[Index] extends Part<infer T> ? T : never };

// Parsimmon's `index` and `mark` count lines, which spans do not need.
const offset = Parsimmon((_, at) => success(at, at));
const offsetAfterSpace = Parsimmon((text, from) => {
  const at = skipSpace(text, from);
  return success(at, at);
});

export function parserOf<T>(session: Session, part: Part<T>): Parser<T> {
  return typeof part === "function" ? Parsimmon((text, at) => part(text, at, session)) : part;
}

/** Parts in sequence, and the node that `build` makes of their results and their span. */
export function construct<const Parts extends readonly Part<unknown>[], T>(
  session: Session,
  parts: Parts,
  build: (results: Results<Parts>, span: Span) => T,
): Parser<T> {
  const parsers = parts.map((part) => parserOf(session, part));
  return Parsimmon.seq(offsetAfterSpace, ...parsers, offset).map(([start, ...results]) => {
    const end = results.pop();
    return build(results as Results<Parts>, { start, end } as Span);
  });
}

/** The first part that matches. */
export function firstOf<T>(session: Session, ...parts: Part<T>[]): Parser<T> {
  return Parsimmon.alt(...parts.map((part) => parserOf(session, part)));
}

/** Ends an entry: a comma if there is one. */
export const optionalComma: Parser<null> = Parsimmon((text, at) => {
  const next = skipSpace(text, at);
  return success(text[next] === "," ? next + 1 : at, null);
});

/** Lets a loop that recovers from mistakes try a parser wherever it resumes. */
export function readerOf<T>(part: Part<T>): Reader<T> {
  if (typeof part === "function") return part;
  // `parse` starts at 0 and must reach the end, so the first and last parsers jump there.
  let start = 0;
  const whole = Parsimmon.seq(
    Parsimmon(() => success(start, null)),
    part.fallback(undefined),
    Parsimmon((text, at) => success(text.length, at)),
  );
  return (text, at) => {
    start = at;
    const [, value, end] = whole.tryParse(text);
    return value === undefined ? FAILURE : success(end, value);
  };
}
