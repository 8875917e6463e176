import type { Mistake } from "../grammar/session.ts";
import { ahead } from "./failure.ts";

/** Characters that editors and web pages put in, and that look like others or like nothing. */
export function strayCharacter(text: string, at: number): Mistake | undefined {
  const found = ahead({ text, at }, /[^\t\r\n -~]/uy);
  if (!found) return undefined;
  const codePoint = `U+${found.text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  const [message, hint] = describe(found.text, codePoint);
  const span = /\s/.test(found.text) ? ahead({ text, at }, /\s*[^\S\t\r\n ]/y)!.span : found.span;
  return { code: "unexpected-character", span, message, hint };
}

function describe(character: string, codePoint: string): [message: string, hint: string] {
  if (/[“”„‘’«»]/.test(character))
    return [
      `\`${character}\` is a smart quote, which cannot delimit a string`,
      'use a straight double quote: `"`',
    ];
  if (/[\u00a0\u202f\u2007]/.test(character))
    return [`this is a non-breaking space (${codePoint})`, "replace it with an ordinary space"];
  if (/\p{Zs}/u.test(character))
    return [`this is a typographic space (${codePoint})`, "replace it with an ordinary space"];
  if (/[\p{C}\s]/u.test(character))
    return [`there is an invisible character (${codePoint}) here`, "delete it"];
  if (/[–—−]/.test(character)) return [`\`${character}\` is a typographic dash`, "use a plain `-`"];
  return [
    `\`${character}\` (${codePoint}) is allowed only in a string or a comment`,
    "names are made of ASCII letters, digits, `_` and `-`",
  ];
}

export function unclosedComment(text: string, at: number): Mistake | undefined {
  const opener = ahead({ text, at }, /\/\*|<!--/y);
  const closer = opener?.text === "/*" ? "*/" : "-->";
  if (!opener || text.includes(closer, opener.span.end)) return undefined;
  return {
    code: "unclosed-comment",
    span: opener.span,
    message: "this comment is never closed",
    hint: `end it with \`${closer}\``,
  };
}
