import { didYouMean, UsageError } from "@paxc/diagnostics";

/** The root that `wanted` names, in full (`crate::ui::Shop`) or by its last parts (`Shop`). By default, the first. */
export function chooseEntry(entries: readonly string[], wanted: string | undefined): string {
  if (wanted === undefined || entries.includes(wanted)) return wanted ?? entries[0]!;
  const matches = entries.filter((entry) => entry.endsWith(`::${wanted}`));
  if (matches.length === 1) return matches[0]!;
  const listed = (names: readonly string[]) => names.map((name) => `\`${name}\``).join(", ");
  if (matches.length > 1) throw new UsageError(`\`${wanted}\` could be any of ${listed(matches)}`);
  const hint = didYouMean(wanted, entries) ?? `the roots are ${listed(entries)}`;
  throw new UsageError(`no root is named \`${wanted}\`; ${hint}`);
}
