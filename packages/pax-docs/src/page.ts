/** A chapter of the manual, a module of the API reference, or an example. */
export interface Page {
  /** Its path in the book with no extension, as in `api/pax-std/core/text`; or `examples/` and its name. */
  readonly id: string;
  readonly title: string;
  /** How deep it lies in the table of contents, from 0. */
  readonly depth: number;
  readonly summary: string;
  /** Markdown. */
  readonly text: string;
}

const LINE_LENGTH = 120;

/** Cuts a text to fit one line of a listing. */
export function shortened(text: string): string {
  return text.length > LINE_LENGTH ? `${text.slice(0, LINE_LENGTH).trimEnd()}...` : text;
}
