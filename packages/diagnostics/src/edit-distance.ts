// Edits that turn one word into another: insertions, deletions, substitutions and swaps of neighbours.

/** Entry `i` of row `j` is the distance from the first `i` letters of one word to the first `j` of the other. */
export type Rows = number[][];

export function firstRows(wanted: string): Rows {
  return [Array.from({ length: wanted.length + 1 }, (_, length) => length)];
}

/** The row for the first `length` letters of `offered`, from the two rows before it. */
export function nextRow(
  wanted: string,
  offered: string,
  length: number,
  previous: readonly number[],
  beforePrevious: readonly number[] | undefined,
): number[] {
  const [letter, letterBefore] = [offered[length - 1], offered[length - 2]];
  const row = [length];
  for (let at = 1; at <= wanted.length; at++) {
    const substitution = previous[at - 1]! + (letter === wanted[at - 1] ? 0 : 1);
    const isSwap = beforePrevious && at > 1 && letter === wanted[at - 2] && letterBefore === wanted[at - 1];
    const swap = isSwap ? beforePrevious[at - 2]! + 1 : substitution;
    row.push(Math.min(previous[at]! + 1, row[at - 1]! + 1, substitution, swap));
  }
  return row;
}
