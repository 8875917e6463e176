import { replacing } from "@paxc/diagnostics";
import { matchEnd } from "../grammar/combinators.ts";
import type { Mistake } from "../grammar/session.ts";
import { COMMENT } from "../grammar/tokens.ts";
import { ahead, type Failure } from "./failure.ts";
import { ANY_STRING } from "./skip.ts";

/** The opening quote of a string that has no closing one, or that took the next string's opening quote for it. */
export function runawayString({ text, previous, at }: Failure): number | undefined {
  for (let start = previous; start <= at; start = Math.max(start + 1, matchEnd(COMMENT, text, start))) {
    if (text[start] !== '"') continue;
    const end = matchEnd(ANY_STRING, text, start);
    if (end < 0) return start;
    const line = ahead({ text, at: start }, /.*/y)!.text.replace(/\\./g, "");
    const hasOddQuotes = line.split('"').length % 2 === 0;
    const endsAtAnOpener =
      /[^\s/>,)\]}]/.test(text.charAt(end)) || /[=:+({[]\s*$/.test(text.slice(start, end - 1).slice(-20));
    if (hasOddQuotes && endsAtAnOpener) return start;
    start = end - 1;
  }
  return undefined;
}

export function stringMistake(failure: Failure): Mistake | undefined {
  const start = runawayString(failure);
  if (start === undefined) return unknownEscape(failure) ?? otherQuotes(failure);
  const line = ahead({ text: failure.text, at: start }, /.*/y)!.text;
  const hint = /[“”]/.test(line) ? 'a smart quote does not end it: use a straight `"`' : 'end it with `"`';
  return {
    code: "unclosed-string",
    span: { start, end: start + 1 },
    message: "this string is never closed",
    hint,
  };
}

function unknownEscape(failure: Failure): Mistake | undefined {
  const string = ahead(failure, ANY_STRING);
  const escape = string?.text
    .match(/\\(?:u[\da-fA-F]{4}|[^])/gu)
    ?.find((text) => !/^\\(?:["\\/bfnrt]|u....)$/.test(text));
  if (!string || !escape) return undefined;
  return {
    code: "unknown-escape",
    span: string.span,
    message: `this string holds \`${escape.trim()}\`, which is not an escape`,
    hint: 'a backslash may come only before one of `" \\ / b f n r t`, or before `u` and four hex digits',
  };
}

function otherQuotes(failure: Failure): Mistake | undefined {
  const quoted = ahead(failure, /(['`])(?:[^\n]*?\1)?/y);
  if (!quoted) return undefined;
  const content = quoted.text.slice(1, -1);
  return {
    code: "unexpected-character",
    span: quoted.span,
    message: "a string takes double quotes",
    hint: /^[^"]+$/.test(content) ? replacing("write", `"${content}"`) : `write \`"${content || "…"}"\``,
  };
}
