import type { Written } from "../declarations.ts";
import { Cursor } from "./cursor.ts";

const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };
const ESCAPE = /\\(?:x([\da-f]{2})|u\{([\da-f_]+)\}|(\r?\n\s*)|(.))/gi;

/** The value of the string literal that `text` starts with, if it starts with one. */
export function stringValue(text: string | undefined): string | undefined {
  const token = text === undefined ? undefined : Cursor.over(text).peek();
  if (token?.kind !== "literal") return undefined;
  const raw = /^r(#*)"(.*)"\1$/s.exec(token.text);
  if (raw) return raw[2];
  if (!token.text.startsWith('"')) return undefined;
  return token.text
    .slice(1, -1)
    .replace(ESCAPE, (escape, byte?: string, point?: string, lineBreak?: string, letter?: string) => {
      if (lineBreak) return "";
      if (letter) return ESCAPED[letter] ?? letter;
      const code = parseInt((byte ?? point!).replaceAll("_", ""), 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
    });
}

export interface Argument {
  readonly key: Written;
  readonly value: Written | undefined;
}

/** Splits the input of an attribute or macro, such as `a = 1, b` or `a: x::y`. Spans stay in its file. */
export function argumentsOf(input: Written | undefined, separator: "=" | ":"): Argument[] {
  if (!input) return [];
  const placed = ({ text, start, end }: Written): Written => ({
    text,
    start: input.start + start,
    end: input.start + end,
  });
  return Cursor.over(input.text)
    .takeList()
    .map((part) => {
      const key = placed(part.takeUntil(separator).rest());
      return { key, value: part.take(separator) && !part.isDone ? placed(part.rest()) : undefined };
    });
}
