import { COLOR_NAMES } from "@paxc/pax";
import type {
  BooleanLiteral,
  Comment,
  NamedColorLiteral,
  NumberLiteral,
  OptionLiteral,
  Reference,
  Selector,
  StringLiteral,
  Unit,
  Word,
} from "../tree/index.ts";
import {
  choice,
  expecting,
  FAILURE,
  keyword,
  matchEnd,
  optional,
  type Reader,
  sequence,
  skipSpace,
  success,
  word,
} from "./combinators.ts";

export const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
export const LETTERS = `${CAPITALS}${CAPITALS.toLowerCase()}_`;
export const NUMBER_STARTS = "0123456789-.";

export const NAME = /[A-Za-z_][\w-]*/y;
export const UNIT = /%(?!%)|px|deg|rad|ms|s|f/y;
export const STRING = /"[^"\\]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\]*)*"/y;
/** Pax refuses a `//` comment that the file's end cuts off. We allow it. */
export const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\/|<!--[^]*?-->/y;

const PATH_START = /\s*[\w-]+\s*::/y;
const TIGHT_NUMBER = /-?(?:\d*\.\d+|\d+)/y;
// Pax's grammar lets white space in between the characters of a number that has no unit.
const LOOSE_INTEGER = /(?:-[ \t\r\n]*)?\d(?:[ \t\r\n]*\d)*/y;
const LOOSE_NUMBER = /(?:-[ \t\r\n]*)?(?:(?:\d[ \t\r\n]*)*\.[ \t\r\n]*)?\d(?:[ \t\r\n]*\d)*/y;

export const identifier = word(NAME);
export const name = expecting("a name", identifier);
export const typeName = word(/[A-Z]\w*/y);
export const assignment = expecting("`:`", choice(keyword(":"), keyword("=")));

export const comment = sequence([word(COMMENT)], ([{ text }], span): Comment => ({
  kind: "comment",
  span,
  text,
}));

export const string = sequence([word(STRING)], ([{ text }], span): StringLiteral => ({
  kind: "string",
  span,
  text: text.slice(1, -1),
}));

/** A unit must touch what it measures. */
export const touchingUnit: Reader<Word<Unit>> = (text, start) => {
  const end = matchEnd(UNIT, text, start);
  return end < 0 ? FAILURE : success(end, { text: text.slice(start, end) as Unit, span: { start, end } });
};

function numberOf(pattern: RegExp, unit?: Reader<Word<Unit>>): Reader<NumberLiteral> {
  return (text, from, session) => {
    const start = skipSpace(text, from);
    const digitsEnd = matchEnd(pattern, text, start);
    if (digitsEnd < 0) return FAILURE;
    const suffix = unit ? unit(text, digitsEnd, session) : success(digitsEnd, null);
    if (!suffix.status) return FAILURE;
    const span = { start, end: suffix.index };
    return success(span.end, {
      kind: "number",
      span,
      digits: text.slice(start, digitsEnd),
      unit: suffix.value,
    });
  };
}

export const measure = numberOf(TIGHT_NUMBER, touchingUnit);
export const integer = numberOf(LOOSE_INTEGER);
export const number = choice(measure, numberOf(LOOSE_NUMBER));
export const keyframeMarker = choice(numberOf(LOOSE_NUMBER, word<Unit>(/%(?![ \t\r\n]*%)|ms|s|f/y)), integer);

/** Pax reads these words even out of the start of a longer name, which is noted for the error that follows. */
function greedy(pattern: RegExp): Reader<Word> {
  return sequence([word(pattern)], ([found], _, session) => {
    if (/\w/.test(session.text.charAt(found.span.end))) session.splitWord = found.span;
    return found;
  });
}

export const namedColor = sequence(
  [greedy(new RegExp(COLOR_NAMES.join("|"), "y"))],
  ([{ text }], span): NamedColorLiteral => ({ kind: "named-color", span, name: text }),
);

export const boolean = sequence([greedy(/true|false/y)], ([{ text }], span): BooleanLiteral => ({
  kind: "boolean",
  span,
  value: text === "true",
}));

export const none = sequence([greedy(/None/y)], (_, span): OptionLiteral => ({
  kind: "option",
  span,
  value: null,
}));

export const bareName = sequence([identifier], ([name], span): Reference => ({
  kind: "reference",
  span,
  receiver: null,
  name,
}));

const receiver = sequence([word(/(?:self|this)(?=\.)/y), keyword(".")], ([self]) => self);

export const reference = sequence([optional(receiver), name], ([receiver, name], span): Reference => ({
  kind: "reference",
  span,
  receiver,
  name,
}));

export const selector = sequence([word<"." | "#">(/[.#]/y), name], ([sigil, name], span): Selector => ({
  kind: "selector",
  span,
  sigil: sigil.text,
  name,
}));

/** `A::b`, with two or more names. */
export const path: Reader<Word[]> = (text, at, session) => {
  if (matchEnd(PATH_START, text, at) < 0) return FAILURE;
  let reply = identifier(text, at, session);
  const names: Word[] = [];
  while (reply.status) {
    names.push(reply.value);
    at = reply.index;
    const next = skipSpace(text, at);
    reply = text.startsWith("::", next) ? name(text, next + 2, session) : FAILURE;
  }
  return names.length > 1 ? success(at, names) : FAILURE;
};
