// Parsimmon's own combinators merge and sort lists of expectations at every step, and its `mark`
// counts lines. These do neither: the session notes the furthest failure, and spans are offsets.
// Every parser skips the white space before it and none after it, so spans are tight.
import type { Span } from "@paxc/diagnostics";
import Parsimmon from "parsimmon";
import { session } from "./session.ts";

export type Parser<T> = Parsimmon.Parser<T>;
export type Reply<T> = Parsimmon.Reply<T>;
type Results<Parsers> = { [Index in keyof Parsers]: Parsers[Index] extends Parser<infer T> ? T : never };
type Runnable<T> = { _(text: string, at: number): Reply<T> };

export const parser: <T>(read: (text: string, at: number) => Reply<T>) => Parser<T> = Parsimmon;
export const lazy: <T>(build: () => Parser<T>) => Parser<T> = Parsimmon.lazy;
export const success = Parsimmon.makeSuccess;
export const FAILURE = Parsimmon.makeFailure(-1, []);

export function run<T>(one: Parser<T>, text: string, at: number): Reply<T> {
  return (one as unknown as Runnable<T>)._(text, at);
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
export function mark(spelling: string): Parser<string> {
  return expecting(`\`${spelling}\``, keyword(spelling));
}

/** Fixed text that begins one of several forms. As in Pax, it need not end at a word's end. */
export function keyword(spelling: string): Parser<string> {
  return parser((text, from) => {
    const at = skipSpace(text, from);
    return text.startsWith(spelling, at) ? success(at + spelling.length, spelling) : FAILURE;
  });
}

/** A sticky pattern's match, with its span. */
export function word<Text extends string = string>(pattern: RegExp): Parser<{ text: Text; span: Span }> {
  return parser((text, from) => {
    const start = skipSpace(text, from);
    const end = matchEnd(pattern, text, start);
    return end < 0 ? FAILURE : success(end, { text: text.slice(start, end) as Text, span: { start, end } });
  });
}

export function expecting<T>(what: string, one: Parser<T>): Parser<T> {
  return parser((text, at) => {
    const reply = run(one, text, at);
    if (!reply.status) session.expect(skipSpace(text, at), what);
    return reply;
  });
}

export function sequence<const Parsers extends readonly Parser<unknown>[], T>(
  parts: Parsers,
  build: (results: Results<Parsers>, span: Span) => T,
): Parser<T> {
  return parser((text, from) => {
    const start = skipSpace(text, from);
    const results: unknown[] = [];
    let end = start;
    for (let part = 0; part < parts.length; part++) {
      const reply = run(parts[part]!, text, end);
      if (!reply.status) return FAILURE;
      results.push(reply.value);
      end = reply.index;
    }
    return success(end, build(results as Results<Parsers>, { start, end }));
  });
}

/** Ordered choice: the first that matches is final. */
export function choice<const Parsers extends readonly Parser<unknown>[]>(
  ...options: Parsers
): Parser<Results<Parsers>[number]> {
  return parser((text, at) => {
    for (let option = 0; option < options.length; option++) {
      const reply = run(options[option]!, text, at);
      if (reply.status) return reply as Reply<Results<Parsers>[number]>;
    }
    return FAILURE;
  });
}

/** Picks a parser by the next character. Each key lists the characters that lead to its parser; a later key wins. */
export function dispatch<T>(routes: Record<string, Parser<T>>): Parser<T> {
  const table = new Array<Parser<T> | undefined>(128).fill(undefined);
  for (const [characters, route] of Object.entries(routes)) {
    for (let index = 0; index < characters.length; index++) table[characters.charCodeAt(index)] = route;
  }
  return parser((text, from) => {
    const at = skipSpace(text, from);
    const route = table[text.charCodeAt(at)];
    return route ? run(route, text, at) : FAILURE;
  });
}

/** Picks between two parsers by whether a sticky pattern matches here. */
export function guarded<T>(start: RegExp, one: Parser<T>, otherwise: Parser<T>): Parser<T> {
  return parser((text, at) => run(matchEnd(start, text, at) < 0 ? otherwise : one, text, at));
}

export function optional<T>(one: Parser<T>): Parser<T | null> {
  return parser((text, at) => {
    const reply = run(one, text, at);
    return reply.status ? reply : success(at, null);
  });
}

export function many<T>(one: Parser<T>): Parser<T[]> {
  return parser((text, at) => {
    const values: T[] = [];
    for (let reply = run(one, text, at); reply.status; reply = run(one, text, at)) {
      values.push(reply.value);
      at = reply.index;
    }
    return success(at, values);
  });
}

/** `one`, then a comma if there is one. The comma is no part of its span. */
export function withComma<T>(one: Parser<T>): Parser<T> {
  return parser((text, at) => {
    const reply = run(one, text, at);
    if (!reply.status) return reply;
    const next = skipSpace(text, reply.index);
    return text[next] === "," ? success(next + 1, reply.value) : reply;
  });
}

/** One or more, with commas between. */
export function commaList<T>(one: Parser<T>): Parser<T[]> {
  const rest = many(sequence([mark(","), one], ([, value]) => value));
  return sequence([one, rest], ([first, others]) => [first, ...others]);
}

/** `open` is for places where a `{` is only one of the things that may follow. */
export function braces<T>(entry: Parser<T>, open: Parser<string> = mark("{")): Parser<T[]> {
  return sequence([open, many(entry), mark("}")], ([, entries]) => entries);
}

const MEMO_SLOTS = 4;

/** Counts a level of nesting, and parses each position once. Each use takes a slot of its own. */
export function recursive<T>(slot: 0 | 1 | 2 | 3, one: Parser<T>): Parser<T> {
  return parser((text, from) => {
    const at = skipSpace(text, from);
    const key = at * MEMO_SLOTS + slot;
    let reply = session.memo.get(key) as Reply<T> | undefined;
    if (!reply) {
      session.descend(at);
      session.memo.set(key, (reply = run(one, text, at)));
      session.depth--;
    }
    return reply;
  });
}
