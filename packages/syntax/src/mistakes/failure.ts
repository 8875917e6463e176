import type { Span } from "@paxc/diagnostics";
import type { Mistake, Session } from "../grammar/session.ts";

/** An entry that could not be read. */
export interface Failure {
  readonly session: Session;
  readonly text: string;
  /** The start of the entry before it. */
  readonly previous: number;
  readonly start: number;
  /** The furthest that any reading of it came. */
  readonly at: number;
  /** What would have let a reading go on from there. */
  readonly expected: readonly string[];
  /** What an entry is, in the user's words. */
  readonly wanted: string;
}

/** Recognises one kind of mistake. */
export type Rule = (failure: Failure) => Mistake | undefined;

export interface Found {
  readonly text: string;
  readonly span: Span;
}

const LOOK_BACK = 120;

/** The first group of a pattern that ends in `$` and matches just before the failure. */
export function before({ text, at }: Failure, pattern: RegExp): Found | undefined {
  const offset = Math.max(0, at - LOOK_BACK);
  const match = new RegExp(pattern, "d").exec(text.slice(offset, at));
  if (!match) return undefined;
  const [start, end] = match.indices![1]!;
  return { text: match[1]!, span: { start: offset + start, end: offset + end } };
}

/** The match of a sticky pattern at the failure. */
export function ahead({ text, at }: Pick<Failure, "text" | "at">, pattern: RegExp): Found | undefined {
  pattern.lastIndex = at;
  const match = pattern.exec(text);
  return match ? { text: match[0], span: { start: at, end: at + match[0].length } } : undefined;
}
