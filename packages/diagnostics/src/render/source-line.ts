import { eastAsianWidth } from "get-east-asian-width";
import { CharacterIndex } from "../characters.ts";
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

let segmenter: Intl.Segmenter | undefined;

export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let cells = 0;
  for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text)) cells += cellsOf(segment);
  return cells;
}

/** A line of a file, on which any number of diagnostics may be shown. */
export class SourceLine {
  /** The characters before the first that is not white space, or -1 if it is blank. */
  readonly indentation: number;
  readonly #text: string;
  readonly #characters: CharacterIndex;

  constructor(text: string) {
    this.indentation = text.search(/\S/);
    this.#text = text;
    this.#characters = new CharacterIndex(text);
  }

  /** Lays it out with the characters from `start` up to `end` marked. A long line is cut around them. */
  mark(start: number, end: number): MarkedLine {
    const length = this.#characters.countBefore(this.#text.length);
    const from = length > WIDEST_LINE ? Math.max(0, start - LEAD_IN) : 0;
    const to = Math.min(length, from + WIDEST_LINE);
    const offset = (count: number) => this.#characters.offsetAfter(Math.min(count, to));
    const shown = (first: number, last: number) =>
      printable(this.#text.slice(offset(first), offset(last)).replaceAll("\t", TAB));
    const cutBefore = from > 0 ? "..." : "";
    const cutAfter = to < length ? "..." : "";
    return {
      text: cutBefore + shown(from, to) + cutAfter,
      indent: displayWidth(cutBefore + shown(from, start)),
      width: Math.max(1, displayWidth(shown(start, end))),
    };
  }
}
