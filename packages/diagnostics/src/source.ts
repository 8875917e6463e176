import { CharacterIndex } from "./characters.ts";

/** A stretch of a source's text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A decoded file. Its path uses `/` and is relative to the project's folder. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

/** Lines and columns count from 1, columns in characters. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Place extends Position {
  readonly file: string;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Turns offsets into lines and columns. */
export class LineIndex {
  readonly #lineStarts: number[] = [0];
  readonly #characters: CharacterIndex;

  constructor(text: string) {
    this.#characters = new CharacterIndex(text);
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) {
      this.#lineStarts.push(at + 1);
    }
  }

  positionOf(offset: number): Position {
    let low = 0;
    let high = this.#lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    const before =
      this.#characters.countBefore(offset) - this.#characters.countBefore(this.#lineStarts[low]!);
    return { line: low + 1, column: before + 1 };
  }
}

const lineIndexes = new WeakMap<SourceFile, LineIndex>();

export function placeOf(source: SourceFile, span: Span): Place {
  let lines = lineIndexes.get(source);
  if (!lines) lineIndexes.set(source, (lines = new LineIndex(source.text)));
  const end = lines.positionOf(span.end);
  return { file: source.path, ...lines.positionOf(span.start), endLine: end.line, endColumn: end.column };
}

/** The place of a fault that concerns a file as a whole. */
export function startOf(file: string): Place {
  return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
}
