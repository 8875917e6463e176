import { catalogue, lookUpCode, type CatalogueEntry } from "@paxc/diagnostics";
import type { Invocation } from "../command-table.ts";
import { EXIT } from "../failure.ts";
import { table } from "../help.ts";
import { print } from "../print.ts";

export function run({ operand: code }: Invocation): number {
  if (code === undefined) {
    const entries: [string, CatalogueEntry][] = Object.entries(catalogue);
    const rows = entries.map(
      ([name, { severity, summary }]) => [name, `${severity.padEnd(7)}  ${summary}`] as const,
    );
    print(table(rows.sort(([a], [b]) => (a < b ? -1 : 1))));
  } else {
    const { severity, summary, explanation } = lookUpCode(code);
    print(`${severity}[${code}]: ${summary}\n\n${explanation.trim()}`);
  }
  return EXIT.success;
}
