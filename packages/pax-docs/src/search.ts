import { UsageError } from "@paxc/diagnostics";
import MiniSearch from "minisearch";
import { shortened, type Page } from "./page.ts";

export interface Match {
  /** The page's place among those that were indexed. */
  readonly position: number;
  readonly score: number;
  /** The line that holds most of the query's words. */
  readonly excerpt: string;
}

/** Code is searched too, so `<Text`, `corner_radius` and `a|b` all part at their signs. */
function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Gives a search for pages with any of a query's words, the best first. */
export function indexPages(pages: readonly Page[]): (query: string, limit: number) => Match[] {
  const index = new MiniSearch({
    idField: "position",
    fields: ["title", "summary", "text"],
    tokenize: wordsOf,
    processTerm: (term) => term,
    searchOptions: { boost: { title: 3, summary: 2 } },
  });
  index.addAll(pages.map((page, position) => ({ ...page, position })));
  return (query, limit) => {
    if (wordsOf(query).length === 0) throw new UsageError(`\`${query}\` has no word to search for`);
    return index
      .search(query)
      .slice(0, limit)
      .map(({ id: position, score, queryTerms }) => ({
        position,
        score,
        excerpt: excerptOf(pages[position]!, queryTerms),
      }));
  };
}

function excerptOf({ text, summary }: Page, terms: readonly string[]): string {
  let best = { line: summary, found: [] as number[] };
  // A heading would only repeat the words that were asked for.
  for (const line of text.split("\n").filter((line) => !/^(#|<!--)/.test(line))) {
    const found = terms.map((term) => line.toLowerCase().indexOf(term)).filter((at) => at >= 0);
    if (found.length > best.found.length) best = { line, found };
  }
  const start = best.found.length > 0 ? best.line.lastIndexOf(" ", Math.min(...best.found) - 60) : 0;
  return shortened(start > 0 ? `...${best.line.slice(start).trim()}` : best.line.trim());
}
