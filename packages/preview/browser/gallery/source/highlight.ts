// Colours a template by the look of its words. It has to cope with one that does not parse.

const PATTERNS = {
  comment: /\/\/.*|\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)/,
  string: /"(?:[^"\\]|\\[^])*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`/,
  tag: /<\/?[A-Z][\w:]*|\/>/,
  keyword: /@\w+|\b(?:if|else|for|in|slot|self|true|false)\b|\bbind(?=:)/,
  property: /\b[a-z_]\w*(?==(?!=)|:(?!:))/,
  number: /\b\d+(?:\.\d+)?(?:%|[a-z]+)?|\b[A-Z][A-Z_]+\b/,
};
const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join("|"), "g");

export interface Token {
  readonly text: string;
  readonly kind?: keyof typeof PATTERNS | undefined;
}

/** Gives each line's tokens. */
export function highlight(source: string): Token[][] {
  const text = source.replaceAll("\r\n", "\n").replace(/\n$/, "");
  const lines: Token[][] = [[]];
  function add(piece: string, kind?: Token["kind"]): void {
    for (const [at, part] of piece.split("\n").entries()) {
      if (at > 0) lines.push([]);
      if (part) lines.at(-1)!.push({ text: part, kind });
    }
  }
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    add(text.slice(end, match.index));
    add(match[0], KINDS[match.slice(1).findIndex((group) => group !== undefined)]);
    end = match.index + match[0].length;
  }
  add(text.slice(end));
  return lines;
}
