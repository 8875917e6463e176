import type { Entry } from "@paxc/preview/protocol";
import { keyOf } from "@paxc/system";

/** A spec that compares each entry with its saved picture. */
export function screenshotSpec(entries: readonly Entry[]): string {
  // Playwright drops punctuation from a file's name, and some file systems ignore its case.
  const stemOf = ({ kind, name }: Entry) => `${kind}-${name.replace(/[^\p{L}\p{N}]+/gu, "-")}`;
  const counts = new Map<string, number>();
  for (const stem of entries.map((it) => stemOf(it).toLowerCase()))
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
  const cases = entries.map((entry) => ({
    name: entry.name,
    isAlone: entry.kind === "component",
    picture:
      stemOf(entry) +
      (counts.get(stemOf(entry).toLowerCase())! > 1 ? `-${keyOf(entry.name).slice(0, 8)}` : ""),
  }));
  return `import { existsSync } from "node:fs";
import { test } from "nx-pax/test";

for (const { name, isAlone, picture } of ${JSON.stringify(cases)}) {
  test(name, async ({ mount }, info) => {
    const preview = await mount({ preview: name }).catch((error) => {
      const neverStarted = isAlone && !existsSync(info.snapshotPath(picture + ".png"));
      if (neverStarted && error.message.includes("panicked")) {
        console.log(name + " has no screenshot, since it panics with its default values. A preview can give it others.");
        test.skip();
      }
      throw error;
    });
    await preview.expectScreenshot(picture);
  });
}
`;
}
