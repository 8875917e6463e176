import { firstRows, nextRow, type Rows } from "./edit-distance.ts";
import { countWhile } from "./sorted.ts";

/** The cells of the distance table that one search may fill. Only thousands of names that are alike use them up. */
const MOST_CELLS = 200_000;

/** Nobody types a longer name, and comparing two costs the square of their length. */
const LONGEST_NAME = 200;

const withoutStyle = (name: string) => name.toLowerCase().replace(/[-_]/g, "");

interface Entry {
  readonly name: string;
  readonly key: string;
}

/** Names among which many slips are looked up. A search costs far less than a comparison with each. */
export class NameIndex {
  /** As they were given. */
  readonly names: readonly string[];
  #set: ReadonlySet<string> | undefined;
  #sorted: readonly Entry[] | undefined;

  constructor(names: Iterable<string>) {
    this.names = [...names];
  }

  static of(names: Candidates): NameIndex {
    return names instanceof NameIndex ? names : new NameIndex(names);
  }

  has(name: string): boolean {
    return (this.#set ??= new Set(this.names)).has(name);
  }

  /** The one that `name` is most likely a slip for, if any is close enough to be worth offering. */
  nearest(name: string, accepts: (candidate: string) => boolean = () => true): string | undefined {
    const wanted = withoutStyle(name);
    if (wanted.length > LONGEST_NAME) return undefined;
    const limit = Math.min(Math.max(1, Math.floor(wanted.length / 3)), wanted.length - 1);
    const entries = (this.#sorted ??= this.names
      .map((name) => ({ name, key: withoutStyle(name) }))
      .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)));
    const search = new Search(wanted, entries, (candidate) => candidate !== name && accepts(candidate));
    // Most slips are of one letter, and a search that allows only one passes over nearly every name.
    return search.within(Math.min(1, limit)) ?? (limit > 1 ? search.within(limit) : undefined);
  }
}

export type Candidates = Iterable<string> | NameIndex;

/** Walks sorted names as a trie: those with one prefix share its rows, and are skipped together if it is too far. */
class Search {
  readonly #wanted: string;
  readonly #entries: readonly Entry[];
  readonly #accepts: (candidate: string) => boolean;

  constructor(wanted: string, entries: readonly Entry[], accepts: (candidate: string) => boolean) {
    this.#wanted = wanted;
    this.#entries = entries;
    this.#accepts = accepts;
  }

  within(limit: number): string | undefined {
    const wanted = this.#wanted;
    const rows: Rows = firstRows(wanted);
    let best: string | undefined;
    let [prefix, cells] = ["", 0];
    for (let at = 0; at < this.#entries.length && cells < MOST_CELLS;) {
      const { name, key } = this.#entries[at]!;
      let length = 0;
      while (length < prefix.length && prefix[length] === key[length]) length++;
      let isTooFar = false;
      while (length < key.length && !isTooFar) {
        length++;
        rows[length] = nextRow(wanted, key, length, rows[length - 1]!, rows[length - 2]);
        isTooFar = rows[length]!.every((distance) => distance > limit);
        cells += wanted.length + 1;
      }
      const reached = (prefix = key.slice(0, length));
      const distance = rows[length]![wanted.length]!;
      // Ties go to the first in sort order, so that the candidates' own order never shows in a message.
      const isBetter = distance < limit || (distance === limit && (best === undefined || name < best));
      if (isBetter && this.#accepts(name)) [best, limit] = [name, distance];
      at = isTooFar
        ? countWhile(this.#entries, ({ key }) => key < reached || key.startsWith(reached))
        : at + 1;
    }
    return best;
  }
}
