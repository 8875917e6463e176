// Combinators for tokens, values, expressions and attributes, where the grammar backtracks and spends its time.
// Built from parsimmon's own, they make parsing more than twice as slow, so these are plain functions in the form
// of its custom parsers. Every reader skips the white space before it and none after it, so spans are tight.
import type { Span } from "@paxc/diagnostics";
import Parsimmon from "parsimmon";
import type { Session } from "./session.ts";

export type Reply<T> = Parsimmon.Reply<T>;
export type Reader<T> = (text: string, at: number, session: Session) => Reply<T>;
type Results<Readers> = { [Index in keyof Readers]: Readers[Index] extends Reader<infer T> ? T : never };

/** What was expected is noted in the session, in the order that messages need, so replies carry none. */
const NO_EXPECTATIONS: string[] = [];

export const FAILURE = Parsimmon.makeFailure(-1, NO_EXPECTATIONS);

/** Parsimmon's `makeSuccess`, less the array that it allocates for each reply. */
export function success<T>(index: number, value: T): Reply<T> {
  return { status: true, index, value, furthest: -1, expected: NO_EXPECTATIONS };
}

/** For readers that refer to one another. */
export function lazy<T>(define: () => Reader<T>): Reader<T> {
  let defined: Reader<T> | undefined;
  return (text, at, session) => (defined ??= define())(text, at, session);
}

export function skipSpace(text: string, at: number): number {
  let code = text.charCodeAt(at);
  while (code === 32 || code === 10 || code === 9 || code === 13) code = text.charCodeAt(++at);
  return at;
}

/** The end of a sticky pattern's match, or -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Fixed text, which a message may say was expected. */
export function mark(spelling: string): Reader<string> {
  const what = `\`${spelling}\``;
  return (text, from, session) => {
    const at = skipSpace(text, from);
    if (text.startsWith(spelling, at)) return success(at + spelling.length, spelling);
    session.expect(at, what);
    return FAILURE;
  };
}

/** Fixed text that begins one of several forms. As in Pax, it need not end at a word's end. */
export function keyword(spelling: string): Reader<string> {
  return (text, from) => {
    const at = skipSpace(text, from);
    return text.startsWith(spelling, at) ? success(at + spelling.length, spelling) : FAILURE;
  };
}

/** A sticky pattern's match, with its span. */
export function word<Text extends string = string>(pattern: RegExp): Reader<{ text: Text; span: Span }> {
  return (text, from) => {
    const start = skipSpace(text, from);
    const end = matchEnd(pattern, text, start);
    return end < 0 ? FAILURE : success(end, { text: text.slice(start, end) as Text, span: { start, end } });
  };
}

export function expecting<T>(what: string, one: Reader<T>): Reader<T> {
  return (text, at, session) => {
    const reply = one(text, at, session);
    if (!reply.status) session.expect(skipSpace(text, at), what);
    return reply;
  };
}

export function sequence<const Readers extends readonly Reader<unknown>[], T>(
  parts: Readers,
  build: (results: Results<Readers>, span: Span, session: Session) => T,
): Reader<T> {
  return (text, from, session) => {
    const start = skipSpace(text, from);
    // Most attempts fail at their first part, with nothing allocated.
    const first = parts[0]!(text, start, session);
    if (!first.status) return FAILURE;
    const results = new Array<unknown>(parts.length);
    results[0] = first.value;
    let end = first.index;
    for (let part = 1; part < parts.length; part++) {
      const reply = parts[part]!(text, end, session);
      if (!reply.status) return FAILURE;
      results[part] = reply.value;
      end = reply.index;
    }
    return success(end, build(results as Results<Readers>, { start, end }, session));
  };
}

/** Ordered choice: the first that matches is final. */
export function choice<const Readers extends readonly Reader<unknown>[]>(
  ...options: Readers
): Reader<Results<Readers>[number]> {
  return (text, at, session) => {
    for (let option = 0; option < options.length; option++) {
      const reply = options[option]!(text, at, session);
      if (reply.status) return reply as Reply<Results<Readers>[number]>;
    }
    return FAILURE;
  };
}

/** Picks a reader by the next character. Each key lists the characters that lead to its reader; a later key wins. */
export function dispatch<T>(routes: Record<string, Reader<T>>): Reader<T> {
  const table = new Array<Reader<T> | undefined>(128).fill(undefined);
  for (const [characters, route] of Object.entries(routes)) {
    for (let index = 0; index < characters.length; index++) table[characters.charCodeAt(index)] = route;
  }
  return (text, from, session) => {
    const at = skipSpace(text, from);
    const route = table[text.charCodeAt(at)];
    return route ? route(text, at, session) : FAILURE;
  };
}

/** Picks between two readers by whether a sticky pattern matches here. */
export function guarded<T>(start: RegExp, one: Reader<T>, otherwise: Reader<T>): Reader<T> {
  return (text, at, session) => (matchEnd(start, text, at) < 0 ? otherwise : one)(text, at, session);
}

export function optional<T>(one: Reader<T>): Reader<T | null> {
  return (text, at, session) => {
    const reply = one(text, at, session);
    return reply.status ? reply : success(at, null);
  };
}

export function many<T>(one: Reader<T>): Reader<T[]> {
  return (text, at, session) => {
    const values: T[] = [];
    for (let reply = one(text, at, session); reply.status; reply = one(text, at, session)) {
      values.push(reply.value);
      at = reply.index;
    }
    return success(at, values);
  };
}

/** `one`, then a comma if there is one. The comma is no part of its span. */
export function withComma<T>(one: Reader<T>): Reader<T> {
  return (text, at, session) => {
    const reply = one(text, at, session);
    if (!reply.status) return reply;
    const next = skipSpace(text, reply.index);
    return text[next] === "," ? success(next + 1, reply.value) : reply;
  };
}

/** One or more, with commas between. */
export function commaList<T>(one: Reader<T>): Reader<T[]> {
  const rest = many(sequence([mark(","), one], ([, value]) => value));
  return sequence([one, rest], ([first, others]) => [first, ...others]);
}

/** `open` is for places where a `{` is only one of the things that may follow. */
export function braces<T>(entry: Reader<T>, open: Reader<string> = mark("{")): Reader<T[]> {
  return sequence([open, many(entry), mark("}")], ([, entries]) => entries);
}

const MEMO_SLOTS = 4;

/** Counts a level of nesting, and parses each position once. Each use takes a slot of its own. */
export function recursive<T>(slot: 0 | 1 | 2 | 3, one: Reader<T>): Reader<T> {
  return (text, from, session) => {
    const at = skipSpace(text, from);
    const key = at * MEMO_SLOTS + slot;
    let reply = session.memo.get(key) as Reply<T> | undefined;
    if (!reply) {
      session.descend(at);
      session.memo.set(key, (reply = one(text, at, session)));
      session.depth--;
    }
    return reply;
  };
}
