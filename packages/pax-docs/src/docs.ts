import { didYouMean, UsageError } from "@paxc/diagnostics";
import { basename } from "node:path/posix";
import { readBook } from "./book.ts";
import { readExamples, type Example } from "./examples.ts";
import type { Page } from "./page.ts";
import { indexPages } from "./search.ts";

export interface PageEntry extends Omit<Page, "text"> {
  /** From 1, as pax-cli numbers them: the book's pages, then the examples. */
  readonly number: number;
}

export interface SearchHit extends PageEntry {
  readonly excerpt: string;
  /** Beside the best hit, which has 1. */
  readonly score: number;
}

export interface ExampleEntry extends Pick<Example, "name" | "title" | "summary" | "isFixture" | "files"> {
  /** From 1, among the examples alone. */
  readonly number: number;
}

/** A name may be in any case. One that is unknown throws a `UsageError`. */
export interface Docs {
  /** The book's pages, in its order. */
  list(): PageEntry[];
  /** The Markdown of a page or an example, by its number, id, file, title, or the last part of its id. */
  open(name: string): string;
  /** Pages and examples, the best first. */
  search(query: string, limit: number): SearchHit[];
  examples(): ExampleEntry[];
  /** An example's sources as Markdown, by its number, name, id or title. */
  example(name: string): string;
}

/** `crate` is the folder of an unpacked pax-docs. */
export function readDocs(crate: string): Docs {
  const [book, examples] = [readBook(crate), readExamples(crate)];
  const pages = [...book, ...examples];
  // Indexing takes far longer than reading, and only a search needs it.
  let search: ReturnType<typeof indexPages> | undefined;
  return {
    list: () => book.map(entryOf),
    open: (name) => find(pages, name, "page", "paxc docs list").text,
    search: (query, limit) =>
      (search ??= indexPages(pages))(query, limit).map(({ position, excerpt, score }, _, [best]) => ({
        ...entryOf(pages[position]!, position),
        excerpt,
        score: score / best!.score,
      })),
    examples: () =>
      examples.map(({ name, title, summary, isFixture, files }, position) => {
        return { number: position + 1, name, title, summary, isFixture, files };
      }),
    example: (name) => find(examples, name, "example", "paxc docs examples").text,
  };
}

function entryOf({ id, title, depth, summary }: Page, position: number): PageEntry {
  return { number: position + 1, id, title, depth, summary };
}

function find(pages: readonly Page[], name: string, what: string, listing: string): Page {
  const wanted = name.trim().toLowerCase();
  const byName = (namesOf: (page: Page) => string[]) =>
    pages.find((page) => namesOf(page).some((each) => each.toLowerCase() === wanted));
  // An id always means its own page, so that whatever is listed can be opened.
  const found = /^\d+$/.test(wanted)
    ? pages[Number(wanted) - 1]
    : (byName(({ id }) => [id, `${id}.md`]) ?? byName(shortNames) ?? byName(exampleNames));
  if (found) return found;
  const known = pages.flatMap((page) => [page.id, ...shortNames(page)]);
  const hint = didYouMean(wanted, known) ?? `\`${listing}\` lists them`;
  throw new UsageError(`Pax's docs have no ${what} \`${name}\`; ${hint}`);
}

function shortNames({ id, title }: Page): string[] {
  return [basename(id), title];
}

function exampleNames({ id, title }: Page): string[] {
  return [id.replace(/^examples\//, ""), title.replace(/^Example: /, "")];
}
