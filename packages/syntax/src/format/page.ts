// Text is laid out from the inside, as in Pax's formatter: where a line breaks does not depend on its depth.

const WIDTH = 120;
const INDENT = 4;

// Noncharacters, which no template has a use for.
/** A line break inside a string or a comment, after which nothing may be added. */
const FIXED_BREAK = "\uFDD0";
/** A space that Pax's formatter leaves at the end of a line. */
const STRAY_SPACE = "\uFDD1";

/** Text that must come out as it went in. */
export const verbatim = (text: string): string => text.replaceAll("\n", FIXED_BREAK);

export function finished(text: string, { withStraySpaces = false } = {}): string {
  return text.replaceAll(FIXED_BREAK, "\n").replaceAll(STRAY_SPACE, withStraySpaces ? " " : "");
}

/** Pax counts bytes. */
function widthOf(text: string): number {
  return /^[\0-\x7f]*$/.test(text)
    ? text.length
    : new TextEncoder().encode(text.replaceAll(STRAY_SPACE, " ")).length;
}

const isTall = (text: string): boolean => text.includes("\n") || text.includes(FIXED_BREAK);

/** Whether parts belong on lines of their own. What stands between them is not counted. */
export function needsLines(parts: readonly string[]): boolean {
  return parts.some(isTall) || widthOf(parts.join("")) > WIDTH;
}

export function indent(text: string): string {
  if (text === "") return text;
  const lines = text.split("\n");
  return lines.map((line) => (/^\uFDD1*$/.test(line) ? STRAY_SPACE : " ").repeat(INDENT) + line).join("\n");
}

export function block(open: string, lines: readonly string[], close: string): string {
  return `${open}\n${indent(lines.join("\n"))}\n${close}`;
}

export const braces = (lines: readonly string[]): string => block("{", lines, "}");

/** As many items to a row as fit, with the later rows indented. */
export function fill(items: readonly string[], punctuation = ""): string {
  const rows: string[] = [];
  let width = 0;
  for (const item of items) {
    const gap = punctuation.length + 1;
    if (rows.length > 0 && width + gap + widthOf(item.split(/[\n\uFDD0]/, 1)[0]!) <= WIDTH) {
      rows[rows.length - 1] += `${punctuation} ${item}`;
      width += gap + widthOf(item);
    } else {
      rows.push(item);
      width = widthOf(item);
    }
  }
  return rows.map((row, at) => (at > 0 ? indent(row) : row)).join(`${punctuation}${STRAY_SPACE}\n`);
}
