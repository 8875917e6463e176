import type { Span } from "@paxc/diagnostics";
import type { Written } from "../declarations.ts";
import { tokenize, type Token } from "./tokens.ts";

/** A position in a list of tokens. Nothing here throws: past the end there is simply no token. */
export class Cursor {
  readonly source: string;
  readonly #tokens: readonly Token[];
  #position = 0;

  constructor(source: string, tokens: readonly Token[]) {
    this.source = source;
    this.#tokens = tokens;
  }

  static over(source: string): Cursor {
    return new Cursor(source, tokenize(source, { start: 0, end: source.length }));
  }

  get isDone(): boolean {
    return this.#position >= this.#tokens.length;
  }

  peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#position + ahead];
  }

  next(): Token | undefined {
    return this.#tokens[this.#position++];
  }

  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token?.text === text && token.kind !== "doc" && token.kind !== "inner-doc";
  }

  take(text: string): Token | undefined {
    return this.sees(text) ? this.next() : undefined;
  }

  takeWord(): Token | undefined {
    return this.peek()?.kind === "word" ? this.next() : undefined;
  }

  /** Takes `a::b::c`. A leading `::` gives an empty first segment. */
  takePath(): string[] {
    const path = this.sees("::") ? [""] : [];
    for (
      let word = this.takeWord();
      word || (this.sees("::") && this.peek(1)?.kind === "word");
      word = undefined
    ) {
      if (!word) this.next();
      path.push((word ?? this.next()!).text);
    }
    return path;
  }

  /** Takes the tokens before the first of `stops` that is outside angle brackets. */
  takeUntil(...stops: string[]): Cursor {
    const start = this.#position;
    for (let depth = 0; !this.isDone; this.#position++) {
      const { text, kind } = this.peek()!;
      if (kind === "doc") continue;
      if ((depth === 0 || text === ";") && stops.includes(text)) break;
      if (text === "<") depth++;
      else if (text === ">" && depth > 0) depth--;
    }
    return new Cursor(this.source, this.#tokens.slice(start, this.#position));
  }

  /** Passes the next of `stops`, taking `<` for an operator. */
  skipPast(...stops: string[]): void {
    while (!this.isDone && !stops.some((stop) => this.sees(stop))) this.#position++;
    this.#position++;
  }

  /** Takes the rest, as the parts between its commas. */
  takeList(): Cursor[] {
    const parts: Cursor[] = [];
    while (!this.isDone) {
      parts.push(this.takeUntil(","));
      this.next();
    }
    return parts;
  }

  /** Takes `<…>`, if it is next, as the parts between its commas. */
  takeAngled(): Cursor[] {
    if (!this.take("<")) return [];
    const inside = this.takeUntil(">");
    this.next();
    return inside.takeList();
  }

  enter(group: Token): Cursor {
    return new Cursor(this.source, tokenize(this.source, { start: group.start + 1, end: group.end - 1 }));
  }

  /** The text from the next token to the last. */
  rest(): Written {
    const end = this.#tokens.at(-1)?.end ?? 0;
    const start = this.peek()?.start ?? end;
    return { text: this.source.slice(start, end), start, end };
  }

  /** The text in a group, comments included, without the white space around it. */
  inside(group: Token): Written {
    const whole = this.source.slice(group.start + 1, group.end - 1);
    const text = whole.trim();
    const start = group.start + 1 + whole.length - whole.trimStart().length;
    return { text, start, end: start + text.length };
  }
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}
