/** The height of a row of bench/rows. */
const ROW_HEIGHT = 24;

/** A text on the page, after its left and top edges. */
export type PlacedText = readonly [left: number, top: number, text: string];

/** The keys of bench/rows that create each number of rows. */
export const CREATING = { 1_000: "1", 10_000: "2" } as const;
export type RowCount = keyof typeof CREATING;

/** What bench/rows should show after the keys that it has been sent. */
export class ListModel {
  #rows: { readonly id: number; label: string }[] = [];
  #lastId = 0;

  press(key: string): void {
    const rows = this.#rows;
    if (key === "u") for (let at = 0; at < rows.length; at += 10) rows[at]!.label += " !!!";
    else if (key === "s") [rows[1], rows[rows.length - 2]] = [rows.at(-2)!, rows[1]!];
    else if (key === "r") rows.splice(4, 1);
    else {
      const length = Number(Object.entries(CREATING).find(([, it]) => it === key)?.[0] ?? 0);
      this.#rows = Array.from({ length }, () => {
        const id = ++this.#lastId;
        return { id, label: `pretty red table ${(id * 7919) % 1000}` };
      });
    }
  }

  /** Whether these are just the rows' texts, each in its place. Their order in the document does not matter. */
  isShownBy(texts: readonly PlacedText[]): boolean {
    if (texts.length !== this.#rows.length * 2) return false;
    const first = texts.reduce((least, [, top]) => Math.min(least, top), Infinity);
    const lines = this.#rows.map((): string[] => []);
    for (const [, top, text] of texts.toSorted(([a], [b]) => a - b))
      lines[Math.round((top - first) / ROW_HEIGHT)]?.push(text);
    return this.#rows.every(({ id, label }, at) => lines[at]!.join("|") === `${id}|${label}`);
  }
}
