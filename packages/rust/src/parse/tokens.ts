import type { Span } from "@paxc/diagnostics";

/**
 * A bracketed group is one token, whose text is its opening bracket. Its inside is split only on demand,
 * so a function's body costs no more than the search for its end. A doc comment's text is its content.
 */
export interface Token extends Span {
  readonly kind: "word" | "mark" | "literal" | "lifetime" | "group" | "doc" | "inner-doc";
  readonly text: string;
}

/** Told of a bracket, string or comment that is never closed, and so runs to the end of the text. */
export type OnUnclosed = (opening: Span) => void;

const SPACE = /[\s\u0085\u200e\u200f]+/y;
const WORD = /(?:r#)?[\w\u00aa-\u1fff\u2030-\uffff]+/y;
const CHARACTER = /'(?:\\.[^'\n]*|[\ud800-\udbff].|[^\\\n])'/y;
const RAW_OPENING = /[bc]?r(#*)"/y;
const QUOTE_OR_ESCAPE = /["\\]/g;
const COMMENT_EDGE = /\/\*|\*\//g;
const GROUP_EDGES: Readonly<Record<string, RegExp>> = {
  "{": /[{}"']|\/[/*]/g,
  "(": /[()"']|\/[/*]/g,
  "[": /[[\]"']|\/[/*]/g,
};
const UNCLOSED = -1;

export function tokenize(text: string, { start, end }: Span, onUnclosed?: OnUnclosed): Token[] {
  const tokens: Token[] = [];
  for (let at = start; at < end;) {
    if (text.charCodeAt(at) <= 32) {
      at++;
      continue;
    }
    const [kind, found] = scan(text, at);
    const isClosed = found !== UNCLOSED && found <= end;
    if (!isClosed && found === UNCLOSED) onUnclosed?.({ start: at, end: at + 1 });
    const next = isClosed ? found : end;
    if (kind === "comment") addDocComment(tokens, text, at, next);
    else if (kind !== "space") {
      tokens.push({ kind, text: kind === "group" ? text[at]! : text.slice(at, next), start: at, end: next });
    }
    at = next;
  }
  return tokens;
}

function scan(text: string, at: number): [Token["kind"] | "comment" | "space", number] {
  const first = text[at]!;
  const second = text[at + 1];
  switch (first) {
    case "{":
    case "(":
    case "[":
      return ["group", endOfGroup(text, at)];
    case '"':
      return ["literal", endOfString(text, at)];
    case "'": {
      const character = endOfMatch(CHARACTER, text, at);
      return character ? ["literal", character] : ["lifetime", endOfMatch(WORD, text, at + 1) || at + 1];
    }
    case "/":
      return second === "/" || second === "*" ? ["comment", endOfComment(text, at)] : ["mark", at + 1];
    case ":":
      return ["mark", second === ":" ? at + 2 : at + 1];
    case "-":
    case "=":
      return ["mark", second === ">" ? at + 2 : at + 1];
    case "b":
    case "c":
    case "r": {
      const opened = endOfMatch(RAW_OPENING, text, at);
      if (opened) return ["literal", endOfString(text, opened - 1)];
    }
  }
  const space = first > "~" ? endOfMatch(SPACE, text, at) : 0;
  if (space) return ["space", space];
  const word = endOfMatch(WORD, text, at);
  return word ? [first <= "9" ? "literal" : "word", word] : ["mark", at + 1];
}

function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** Brackets nest properly in Rust, so only those of the group's own kind need counting. */
function endOfGroup(text: string, start: number): number {
  const opening = text[start]!;
  const edges = GROUP_EDGES[opening]!;
  let depth = 0;
  let at = start;
  while (at !== UNCLOSED && (at = endOfMatch(edges, text, at))) {
    const edge = text[at - 1];
    if (edge === opening) depth++;
    else if (edge === '"') at = endOfString(text, at - 1);
    else if (edge === "'") at = endOfMatch(CHARACTER, text, at - 1) || at;
    else if (edge === "/" || edge === "*") at = endOfComment(text, at - 2);
    else if (--depth === 0) return at;
  }
  return UNCLOSED;
}

function endOfString(text: string, quote: number): number {
  let prefix = quote;
  while (text[prefix - 1] === "#") prefix--;
  if (text[prefix - 1] === "r" && /(?:^|\W)[bc]?r$/.test(text.slice(Math.max(0, prefix - 3), prefix))) {
    const closing = `"${text.slice(prefix, quote)}`;
    const found = text.indexOf(closing, quote + 1);
    return found === -1 ? UNCLOSED : found + closing.length;
  }
  for (let at = quote + 1; (at = endOfMatch(QUOTE_OR_ESCAPE, text, at)); at++) {
    if (text[at - 1] === '"') return at;
  }
  return UNCLOSED;
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === "/") {
    const newline = text.indexOf("\n", start);
    return newline === -1 ? text.length : newline;
  }
  let depth = 0;
  for (let at = start; (at = endOfMatch(COMMENT_EDGE, text, at));) {
    depth += text[at - 1] === "*" ? 1 : -1;
    if (depth === 0) return at;
  }
  return UNCLOSED;
}

function addDocComment(tokens: Token[], text: string, start: number, end: number): void {
  const [style, third, fourth] = [text[start + 1], text[start + 2], text[start + 3]];
  const isOuter = third === style && fourth !== style && fourth !== "/";
  if (!isOuter && third !== "!") return;
  const content = text.slice(text[start + 3] === " " ? start + 4 : start + 3, style === "*" ? end - 2 : end);
  tokens.push({ kind: isOuter ? "doc" : "inner-doc", text: content.trimEnd(), start, end });
}
