import { UsageError } from "@paxc/diagnostics";
import { loadDocs, type PageEntry } from "@paxc/pax-docs";
import type { Invocation } from "../command-table.ts";
import type { DocsFlags } from "../docs-table.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

export async function list({ signal }: Invocation<DocsFlags>): Promise<number> {
  return printed((await loadDocs(".", signal)).list().map(lineOf).join("\n"));
}

export async function open({ operands, signal }: Invocation<DocsFlags>): Promise<number> {
  if (operands.length === 0) throw new UsageError("name a page: paxc docs open DOC");
  return printed((await loadDocs(".", signal)).open(operands.join(" ")));
}

export async function search({ operands, flags, signal }: Invocation<DocsFlags>): Promise<number> {
  if (operands.length === 0) throw new UsageError("say what to look for: paxc docs search QUERY");
  const [docs, query] = [await loadDocs(".", signal), operands.join(" ")];
  const hits = docs.search(query, flags.limit ?? 20);
  if (!hits[0]) {
    print(`Nothing in Pax's docs matches \`${query}\`.`, process.stderr);
    return EXIT.success;
  }
  if (flags.open) return printed(docs.open(hits[0].id));
  return printed(hits.map((hit) => `${(hit.score * 100).toFixed(1).padStart(5)}% ${lineOf(hit)}`).join("\n"));
}

export async function examples({ operands, flags, signal }: Invocation<DocsFlags>): Promise<number> {
  const docs = await loadDocs(".", signal);
  if (operands.length > 0 && !flags.list) return printed(docs.example(operands.join(" ")));
  const lines = docs.examples().map(({ number, name, summary }) => `${number}. ${name} | ${summary}`);
  return printed(lines.join("\n"));
}

function lineOf({ number, depth, title, summary }: PageEntry): string {
  return `${number}. ${"  ".repeat(depth)}${title} | ${summary}`;
}

function printed(text: string): number {
  print(text.replace(/\n$/, ""));
  return EXIT.success;
}
