import type { Place } from "../source.ts";
import type { FileLines } from "./file-lines.ts";
import type { Paint, Tone } from "./style.ts";

/** A span of more lines than this shows only its first and last. */
const LONGEST_SPAN = 4;

export interface Mark {
  readonly place: Place;
  readonly symbol: "^" | "-";
  readonly tone: Tone;
  readonly label?: string;
}

/** A printed row: a source line beside its number, marks beside nothing, or a gap. */
export type Row = { readonly number?: number; readonly text: string } | "gap";

function lastLineOf({ line, endLine, endColumn }: Place): number {
  // A span that takes in its line's break ends on that line, to a reader.
  return endLine > line && endColumn === 1 ? endLine - 1 : endLine;
}

function shownLines(place: Place): number[] {
  const count = lastLineOf(place) - place.line + 1;
  if (count > LONGEST_SPAN) return [place.line, lastLineOf(place)];
  return Array.from({ length: count }, (_, index) => place.line + index);
}

/** The rows that show `marks`, which all lie in the file made of `lines`. */
export function excerptRows(lines: FileLines, marks: readonly Mark[], paint: Paint): Row[] {
  const numbers = [...new Set(marks.flatMap(({ place }) => shownLines(place)))].sort((a, b) => a - b);
  const rows: Row[] = [];
  for (const [index, number] of numbers.entries()) {
    const line = lines.line(number);
    if (index > 0 && numbers[index - 1] !== number - 1) rows.push("gap");
    let printed: string | undefined;
    for (const { place, symbol, tone, label } of marks) {
      if (!shownLines(place).includes(number)) continue;
      const start = number === place.line ? place.column - 1 : Math.max(0, line.indentation);
      const end = number === place.endLine ? place.endColumn - 1 : Infinity;
      const { text, indent, width } = line.mark(start, end);
      if (text !== printed) rows.push({ number, text: (printed = text) });
      if (line.indentation < 0 && number !== place.line) continue;
      const caption = label && number === lastLineOf(place) ? ` ${label}` : "";
      rows.push({ text: " ".repeat(indent) + paint(tone, symbol.repeat(width) + caption) });
    }
  }
  return rows;
}
