// Indentation means nothing to the language, but it shows what the author meant to close.

function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

export function indentationAt(text: string, at: number): number {
  const start = lineStart(text, at);
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return end - start;
}

export function startsLine(text: string, at: number): boolean {
  while (text[at - 1] === " " || text[at - 1] === "\t") at--;
  return at === 0 || text[at - 1] === "\n";
}

/** Whether `at` starts a line that is not indented further than the line of `opener`. */
export function isOutdented(text: string, at: number, opener: number): boolean {
  return startsLine(text, at) && indentationAt(text, at) <= indentationAt(text, opener);
}

/** Whether a closer starts a line to the left of the line on which `opener` stands. */
export function closesSomethingOuter(text: string, closer: number, opener: number): boolean {
  return startsLine(text, closer) && indentationAt(text, closer) < indentationAt(text, opener);
}

/** Whether the line ends at `end` and the next one is indented further, as a body is. */
export function isFollowedByBody(text: string, end: number): boolean {
  const gap = /[ \t\r]*\n\s*(?=[^\s{}])/y;
  gap.lastIndex = end;
  return gap.test(text) && indentationAt(text, gap.lastIndex) > indentationAt(text, end);
}
