import { SourceLine } from "./source-line.ts";

export interface Reader {
  read(path: string): string | undefined;
}

export class FileLines {
  readonly text: string | undefined;
  readonly #texts: readonly string[];
  readonly #lines = new Map<number, SourceLine>();

  constructor(text: string | undefined) {
    this.text = text;
    this.#texts = text?.split(/\r?\n/) ?? [];
  }

  get count(): number {
    return this.#texts.length;
  }

  /** Counting from 1. */
  line(number: number): SourceLine {
    if (!this.#lines.has(number)) this.#lines.set(number, new SourceLine(this.#texts[number - 1] ?? ""));
    return this.#lines.get(number)!;
  }
}

const known = new WeakMap<Reader, Map<string, FileLines>>();

/** A file is split once for all the diagnostics that are shown through one reader. */
export function linesOf(path: string, reader: Reader | undefined): FileLines {
  if (!reader) return new FileLines(undefined);
  if (!known.has(reader)) known.set(reader, new Map());
  const [files, text] = [known.get(reader)!, reader.read(path)];
  if (!files.has(path) || files.get(path)!.text !== text) files.set(path, new FileLines(text));
  return files.get(path)!;
}
