import { didYouMean, UsageError } from "@paxc/diagnostics";
import { formatSize, listCache, pruneCacheNow, type CacheReport } from "@paxc/store";
import type { Invocation } from "../command-table.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

const ACTIONS = ["list", "prune"];

export async function run({ operand: action = "list", flags }: Invocation): Promise<number> {
  if (!ACTIONS.includes(action)) {
    const hint = didYouMean(action, ACTIONS) ?? `it takes ${ACTIONS.join(" or ")}`;
    throw new UsageError(`\`paxc cache\` has no action \`${action}\`; ${hint}`);
  }
  const dryRun = flags["dry-run"] ?? false;
  const report = action === "list" ? await listCache() : await pruneCacheNow({ dryRun });
  if (flags.format === "json") print(JSON.stringify(report, null, 2));
  else
    print([...tableOf(report), action === "list" ? totalOf(report) : outcomeOf(report, dryRun)].join("\n"));
  return EXIT.success;
}

function tableOf({ rows }: CacheReport): string[] {
  if (rows.length === 0) return [];
  const line = (size: string, kind: string, used: string, contents: string) =>
    `${size.padStart(7)}  ${kind.padEnd(10)}  ${used.padEnd(10)}  ${contents}`;
  return [
    line("Size", "Kind", "Last used", "Contents"),
    ...rows.map(({ bytes, kind, lastUsed, description, count }) =>
      line(
        formatSize(bytes),
        kind,
        lastUsed.slice(0, 10),
        count > 1 ? `${description} (${count})` : description,
      ),
    ),
    "",
  ];
}

function totalOf({ folder, bytes, limit }: CacheReport): string {
  return `${formatSize(bytes)} in ${folder}, ${limit === null ? "with no limit" : `of at most ${formatSize(limit)}`}.`;
}

function outcomeOf(report: CacheReport, dryRun: boolean): string {
  const { rows, bytes, limit } = report;
  const freed = rows.length === 0 ? "nothing" : formatSize(rows.reduce((sum, row) => sum + row.bytes, 0));
  const excess =
    limit !== null && bytes > limit ? " What was used in the last hour stays, even over the limit." : "";
  return `${dryRun ? "Would remove" : "Removed"} ${freed}, leaving ${totalOf(report)}${excess}`;
}
