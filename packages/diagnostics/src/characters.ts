import { countWhile } from "./sorted.ts";

/** Converts between a text's UTF-16 offsets and its characters, without counting along the text each time. */
export class CharacterIndex {
  /** Where each character of two units starts. */
  readonly #pairs: number[] = [];

  constructor(text: string) {
    for (const { index } of text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g)) this.#pairs.push(index);
  }

  countBefore(offset: number): number {
    return this.#pairs.length === 0 ? offset : offset - countWhile(this.#pairs, (pair) => pair + 2 <= offset);
  }

  offsetAfter(count: number): number {
    return count + countWhile(this.#pairs, (pair, earlier) => pair - earlier < count);
  }
}
