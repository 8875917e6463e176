import { matchEnd } from "../grammar/combinators.ts";
import { COMMENT } from "../grammar/tokens.ts";
import { closesSomethingOuter, isOutdented } from "./layout.ts";
import { CLOSERS } from "./unclosed.ts";

export interface Damage {
  /** A place before the mistake that is outside every bracket and string. */
  readonly from: number;
  /** The mistake. Reading resumes after it. */
  readonly at: number;
  /** The start of the next entry, or the end of the list of them. */
  readonly resume: RegExp;
  /** The opening quote of a string that lacks its closing one. */
  readonly runaway?: number;
  /** Whether braces here may hold elements, as a misspelt `if` does. */
  readonly amongNodes?: boolean;
}

export interface Skipped {
  readonly end: number;
  /** The innermost bracket that was open at the mistake and never closed. */
  readonly unclosed?: number;
}

export const ANY_STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const OTHER_QUOTES = /(?<!\w)(?:'[^'\n]*'|`[^`\n]*`|[“”„][^“”„"\n]*[“”"]|[‘’][^‘’\n]*[‘’])/y;
/** A string that lacks its closing quote is taken to end with its line, before whatever closes there. */
const RUNAWAY_STRING = /".*?(?=[)\]}]*[ \t]*(?:\/>|><\/|>?[ \t]*$))/my;
const AFTER_VALUE = /[\s/>,)\]}]/y;
/** What no bracket can hold. */
const TAG_BOUNDARY = /\/>|<\/|>(?=\s*<[A-Z/!])|(?<=^[ \t]*)<[A-Z]|@settings\b/my;

/** Finds where to read on after a mistake, passing over whole brackets, strings and comments. */
export function skipMistake(text: string, damage: Damage): Skipped {
  const open: number[] = [];
  /** By closer, the depths in `open` that wait for it. A stray closer thus costs no search. */
  const waiting: Record<string, number[]> = { ")": [], "]": [], "}": [] };
  let unclosed: number | undefined;
  /** The first line that is laid out as if the open brackets had closed. */
  let outdented: number | undefined;
  let at = damage.from;
  for (; at < text.length; at = tokenEnd(text, at, damage.runaway)) {
    const character = text[at]!;
    if (/\s/.test(character)) continue;
    const innermost = open.at(-1);
    if (innermost === undefined) {
      const isInsideWord = /[\w.@#-]{2}/.test(text.slice(at - 1, at + 1));
      const mayResume = at > damage.at ? !isInsideWord : at === damage.at && at > damage.from;
      if (mayResume && matchEnd(damage.resume, text, at) >= 0) break;
    } else if (!damage.amongNodes && matchEnd(TAG_BOUNDARY, text, at) >= 0) {
      break;
    } else if (")]}".includes(character)) {
      if (closesSomethingOuter(text, at, open[0]!)) break;
      const match = waiting[character]!.at(-1) ?? -1;
      if (match < 0 && character === "}") break;
      if (match < open.length - 1 && match >= 0) unclosed ??= innermost;
      while (match >= 0 && open.length > match) waiting[CLOSERS[text[open.pop()!]!]!]!.pop();
      if (open.length === 0) outdented = undefined;
    } else if (at >= damage.at && isOutdented(text, at, open[0]!)) {
      outdented ??= at;
    }
    if ("([{".includes(character)) waiting[CLOSERS[character]!]!.push(open.push(at) - 1);
  }
  if (open.length === 0) return { end: at, unclosed };
  const thief = open.findLast((opener) => opener <= damage.at);
  return { end: outdented ?? at, unclosed: unclosed ?? thief };
}

function tokenEnd(text: string, at: number, runaway: number | undefined): number {
  if (text[at] === '"') {
    const lacksOpeningQuote =
      /[^\s=:([{,+?]/.test(text.charAt(at - 1)) && matchEnd(AFTER_VALUE, text, at + 1) >= 0;
    if (lacksOpeningQuote) return at + 1;
    const end = at === runaway ? -1 : matchEnd(ANY_STRING, text, at);
    return end < 0 ? Math.max(at + 1, matchEnd(RUNAWAY_STRING, text, at)) : end;
  }
  return Math.max(at + 1, matchEnd(COMMENT, text, at), matchEnd(OTHER_QUOTES, text, at));
}
