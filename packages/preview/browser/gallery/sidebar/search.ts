import type { Entry } from "../../../src/protocol.ts";

export interface Matches {
  readonly entries: readonly Entry[];
  /** The one that Enter opens. There is none until something is typed. */
  readonly best: Entry | undefined;
}

/** Finds the entries that have every word of the query in their name or docs. */
export function search(all: readonly Entry[], query: string): Matches {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return { entries: all, best: undefined };
  const hasWords = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const entries = all.filter(({ name, docs }) => hasWords(`${name} ${docs}`));
  const best =
    entries.find(({ name }) => name.toLowerCase() === words.join(" ")) ??
    entries.find(({ name }) => hasWords(name)) ??
    entries[0];
  return { entries, best };
}
