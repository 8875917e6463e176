import type { Indexed } from "../names/index-workspace.ts";
import { keyAt, type Named } from "../names/name-index.ts";
import { relative } from "@paxc/system/path";
import type { Place } from "../workspace/workspace.ts";
import { type Edit, startAfter } from "./edits.ts";
import { Refusal } from "./refusal.ts";

/** Refuses edits after which any name would mean something else, or the checker would find something new. */
export function verify(
  before: Indexed,
  after: Indexed,
  named: Named,
  edits: readonly Edit[],
  name: string,
): void {
  const refuse = (reason: string) => new Refusal(`\`${named.name}\` cannot become \`${name}\`: ${reason}.`);
  const moved = (place: Place) => {
    const start = startAfter(edits, place);
    return { path: place.path, span: { start, end: start } };
  };
  const anchor = moved(named.declaration ?? named.mentions[0]!);
  const mention = after.index.mentionAt(anchor.path, anchor.span.start);
  const renamed = mention && after.index.namedBy(mention);
  const [expected, found] = [named.mentions.map(moved), renamed?.mentions ?? []];

  const [expectedKeys, foundKeys] = [new Set(expected.map(keyAt)), new Set(found.map(keyAt))];
  const lost = named.mentions.find((it) => !foundKeys.has(keyAt(moved(it))));
  if (lost) throw refuse(`at ${before.workspace.describe(lost)}, that name would mean something else`);
  const captured = found.find(
    (it) => !expectedKeys.has(keyAt(it)) || it.keys.some((key) => !renamed!.keys.has(key)),
  );
  if (captured)
    throw refuse(`at ${after.workspace.describe(captured)}, that name already means something else`);
  const [obstacle] = renamed!.obstacles;
  if (obstacle) throw refuse(`${after.workspace.describe(obstacle.place)} then ${obstacle.reason}`);

  after.views.forEach(({ diagnostics, snapshot }, at) => {
    // Messages quote names, so they cannot be compared. No edit adds a line.
    const known = new Set(
      before.views[at]!.diagnostics.map(({ file, line, code }) => `${file}:${line}:${code}`),
    );
    const added = diagnostics.find(({ file, line, code }) => !known.has(`${file}:${line}:${code}`));
    if (!added) return;
    const file = relative(after.workspace.root, snapshot.input.sources.realPath(added.file));
    throw refuse(`${file}:${added.line} would then have a mistake: ${added.message}`);
  });
}
