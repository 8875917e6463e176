import type { Command, Group } from "./command-table.ts";
import type { FlagsOf, OptionSpec } from "./options.ts";

const OPTIONS = {
  limit: { value: "N", range: [1, 1_000_000], help: "The most results to print; by default 20" },
  open: { help: "Print the best result's page" },
  list: { help: "List the examples, even if one is named" },
} as const satisfies Record<string, OptionSpec>;

export type DocsFlags = FlagsOf<typeof OPTIONS>;

type Handler = keyof typeof import("./commands/docs.ts");

function command(handler: Handler, summary: string, operand = "", ownOptions = {}): Command {
  return {
    ...{ summary, operand, ownOptions },
    options: [],
    takesWords: true,
    load: async () => ({ run: (await import("./commands/docs.ts"))[handler] }),
  };
}

const { limit, open, list } = OPTIONS;

export const DOCS: Group = {
  summary: "Read and search Pax's manual, API reference and examples",
  commands: {
    list: command("list", "List the pages"),
    open: command("open", "Print a page, by its number, path or title", "DOC…"),
    search: command("search", "List the pages and examples that hold some words", "QUERY…", { limit, open }),
    examples: command("examples", "Print an example's sources, or list the examples", "NAME…", { list }),
  },
};
