import {
  adviceFrom,
  diagnose,
  placeOf,
  type Code,
  type Diagnostic,
  type Hint,
  type SourceFile,
  type Span,
} from "@paxc/diagnostics";
import { MAX_MISTAKES, MAX_NESTING, MAX_OPERATOR_DEPTH } from "./limits.ts";

export interface Mistake {
  readonly code: Code;
  readonly span: Span;
  readonly message: string;
  readonly hint?: Hint;
  readonly related?: { readonly span: Span; readonly message: string };
}

/** An element, by its name, or a `{`, with the place where it closed. */
export interface Pair {
  readonly opener: string;
  readonly span: Span;
  readonly closedAt: number;
}

class Halt extends Error {}

/** The state of one parse. */
export class Session {
  /** The file's text up to the template's end, so that offsets are the file's own. */
  readonly text: string;
  readonly diagnostics: Diagnostic[] = [];
  /** Results by parser and position, which keep backtracking linear. */
  readonly memo = new Map<number, unknown>();
  /** The elements and `{` bodies around the place being read. */
  readonly open: { readonly opener: string; readonly span: Span }[] = [];
  readonly closed: Pair[] = [];

  // Clues for explaining a failure.
  furthest = -1;
  expected: string[] = [];
  lastValueStart = -1;
  /** A keyword that was read out of the start of a longer name. */
  splitWord: Span | null = null;
  /** Whether the rest of the text was lost to a comment, so that nothing in it could close. */
  lostEnd = false;

  depth = 0;
  /** The height of the tallest expression tree inside the one being read. */
  height = 0;

  readonly #source: SourceFile;

  constructor(source: SourceFile, range: Span) {
    this.#source = source;
    this.text = source.text.slice(0, range.end);
  }

  expect(at: number, what: string): void {
    if (at > this.furthest) {
      this.furthest = at;
      this.expected = [what];
    } else if (at === this.furthest) {
      this.expected.push(what);
    }
  }

  forgetClues(): void {
    this.furthest = this.lastValueStart = -1;
    this.expected = [];
    this.splitWord = null;
    this.memo.clear();
  }

  report({ code, span, message, hint, related }: Mistake): void {
    const place = placeOf(this.#source, span);
    this.diagnostics.push(
      diagnose(code, place, message, {
        ...adviceFrom(hint, this.#source, place),
        ...(related && { related: [{ ...placeOf(this.#source, related.span), message: related.message }] }),
      }),
    );
    if (this.diagnostics.length >= MAX_MISTAKES) throw new Halt();
  }

  descend(at: number): void {
    if (++this.depth > MAX_NESTING) this.#refuse(at, `this is nested more than ${MAX_NESTING} levels deep`);
  }

  grow(levels: number, at: number): void {
    this.height += levels;
    if (this.height > MAX_OPERATOR_DEPTH)
      this.#refuse(at, `this expression chains more than ${MAX_OPERATOR_DEPTH} operators`);
  }

  #refuse(at: number, message: string): never {
    const hint = "move a part of it into a component or a property of its own";
    this.report({ code: "nesting-too-deep", span: { start: at, end: at + 1 }, message, hint });
    throw new Halt();
  }
}

/** Gives undefined if the parse was given up. */
export function unlessHalted<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Halt) return undefined;
    throw error;
  }
}
