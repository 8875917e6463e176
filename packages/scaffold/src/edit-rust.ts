const COMMENT_OR_STRING = /\/\/[^\n]*|\/\*.*?\*\/|\br(#*)".*?"\1|'\\?"'|"(?:\\.|[^"\\])*"/gs;
const HEADER_ITEM =
  /\s*(?:#!\[[^\]]*\]|(?:#\[[^\]]*\]\s*)*(?:pub\s*(?:\([^)]*\)\s*)?)?(?:use\s[^;]*|mod\s+[\w#]+\s*|extern\s+crate\s[^;]*);)/y;

/** The same length of text, with comments and strings blanked. */
export function codeOf(rust: string): string {
  return rust.replace(COMMENT_OR_STRING, (text) => text.replace(/[^\n]/g, " "));
}

/** Adds lines to the end of the `use` and `mod` items that open a file. Nothing else moves. */
export function addToHeader(rust: string, lines: readonly string[]): string {
  const code = codeOf(rust);
  // Inner doc comments must stay first.
  let end = /^\uFEFF?(?:\s*(?:\/\/!.*|\/\*![^]*?\*\/|\/\/(?!\/).*))*/.exec(rust)?.[0].length ?? 0;
  for (HEADER_ITEM.lastIndex = 0; HEADER_ITEM.test(code);) end = Math.max(end, HEADER_ITEM.lastIndex);
  end += /^[ \t]*\/\/(?!\/)[^\r\n]*/.exec(rust.slice(end))?.[0].length ?? 0;
  if (rust[end - 1] === "\r") end--;

  const newline = rust.includes("\r\n") ? "\r\n" : "\n";
  const added = lines.join(newline);
  if (end === 0) return added + newline + (rust === "" ? "" : newline + rust);
  return rust.slice(0, end) + newline + newline + added + (rust.slice(end) || newline);
}

export function rustString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\p{C}/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)}"`;
}
