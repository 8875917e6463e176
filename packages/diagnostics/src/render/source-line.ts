import { eastAsianWidth } from "get-east-asian-width";
import { printable } from "./style.ts";

const TAB = "    ";
const WIDEST_LINE = 140;
const LEAD_IN = 40;

/** A line as it is printed, and the terminal cells that a mark under it covers. */
export interface MarkedLine {
  readonly text: string;
  readonly indent: number;
  readonly width: number;
}

function cellsOf(cluster: string): number {
  if (/^\p{Default_Ignorable_Code_Point}+$/u.test(cluster)) return 0;
  if (/\p{Emoji_Presentation}|\ufe0f/u.test(cluster)) return 2;
  return eastAsianWidth(cluster.codePointAt(0)!);
}

export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let cells = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) cells += cellsOf(segment);
  return cells;
}

/** Lays out `line` with the characters from `start` up to `end` marked. A long line is cut around them. */
export function markLine(line: string, start: number, end: number): MarkedLine {
  const characters = [...line];
  const isLong = characters.length > WIDEST_LINE;
  const from = isLong ? Math.max(0, start - LEAD_IN) : 0;
  const to = Math.min(characters.length, from + WIDEST_LINE);
  const shown = (first: number, last: number) =>
    printable(characters.slice(first, Math.min(last, to)).join("").replaceAll("\t", TAB));
  const cutBefore = from > 0 ? "..." : "";
  const cutAfter = to < characters.length ? "..." : "";
  return {
    text: cutBefore + shown(from, to) + cutAfter,
    indent: displayWidth(cutBefore + shown(from, start)),
    width: Math.max(1, displayWidth(shown(start, end))),
  };
}
