import { placeOf, type Place, type SourceFile, type Span } from "./source.ts";

/** Replaces what stands at a place. An empty place inserts, and an empty text deletes. */
export interface Edit extends Place {
  readonly text: string;
}

/** One way to put a mistake right. Its edits do not overlap, and are made together. */
export interface Fix {
  readonly title: string;
  /** It cannot be other than what the author meant, so `--fix` may apply it unseen. */
  readonly isCertain: boolean;
  readonly edits: readonly Edit[];
}

/** A fix as a check states it, in the diagnostic's own file. An edit with no span replaces the diagnostic's place. */
export interface Change {
  readonly title: string;
  readonly isCertain?: boolean | undefined;
  readonly edits: readonly { readonly span?: Span | undefined; readonly text: string }[];
}

/** A hint, with the changes that it describes. */
export interface Suggestion {
  readonly text: string;
  readonly changes: readonly Change[];
}

export type Hint = string | Suggestion;

export interface ChangeOptions {
  readonly span?: Span | undefined;
  readonly isCertain?: boolean | undefined;
}

export function changeTo(text: string, { span, isCertain }: ChangeOptions = {}): Change {
  return { title: text ? `Change to \`${text}\`` : "Remove it", isCertain, edits: [{ span, text }] };
}

export function offering(text: string, ...changes: Change[]): Suggestion {
  return { text, changes };
}

/** A hint that ends with the replacement, such as "leave out the quotes: `12`". */
export function replacing(lead: string, replacement: string, options?: ChangeOptions): Suggestion {
  return offering(`${lead} \`${replacement}\``, changeTo(replacement, options));
}

/** The hint "did you mean `a` or `b`?". */
export function meaning(names: string | readonly string[], options?: ChangeOptions): Suggestion {
  const all = typeof names === "string" ? [names] : names;
  const quoted = all.map((name) => `\`${name}\``);
  const list = [quoted.slice(0, -1).join(", "), quoted.at(-1)].filter(Boolean).join(" or ");
  return offering(`did you mean ${list}?`, ...all.map((name) => changeTo(name, options)));
}

/** For a hint that is given at another place than the one that its changes were made for. */
export function wordsOf(hint: Hint | undefined): string | undefined {
  return typeof hint === "object" ? hint.text : hint;
}

/** A diagnostic's `hint` and `fixes`. */
export function adviceFrom(
  hint: Hint | undefined,
  source: SourceFile,
  place: Place,
): { hint?: string; fixes?: Fix[] } {
  if (typeof hint !== "object") return hint ? { hint } : {};
  const fixes = hint.changes.map(({ title, isCertain = false, edits }) => ({
    title,
    isCertain,
    edits: edits.map(({ span, text }) => ({ ...(span ? placeOf(source, span) : place), text })),
  }));
  return { hint: hint.text, ...(fixes.length > 0 && { fixes }) };
}
