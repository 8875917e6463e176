import { expect } from "@jest/globals";
import { eventually, markLoad, startDev } from "../dev/support.ts";
import { launchBrowser, openApp, serveFolder } from "../support/browser.ts";
import { build } from "../web/support.ts";
import { changesBetween, EDITS, FIRST, lab, type Edit } from "./lab.ts";
import { countUp, memoryOf, numberAfter, saveRust, watchPatches } from "./support.ts";

/** Every so often the fresh build is linked by lld, so that it does not share a fault of our own linker. */
const WHOLE_EVERY = 10;
const PATIENCE_MS = 10_000;

const MOST_MEMORY = 32 << 20;
const MOST_OLD_MODULES = 10;

/**
 * Holds a page to a fresh build in the same state, after each save. Each item is the edits of one save. Gives how
 * many were patches.
 */
export async function followSeries(saves: readonly (readonly Edit[])[]): Promise<number> {
  const project = lab();
  const server = startDev(project.directory);
  const browser = await launchBrowser();
  let [version, patches] = [FIRST, 0];
  try {
    const app = await openApp(browser, await server.url, { initScript: watchPatches });
    await countUp(app, "count");
    for (const [at, edits] of saves.entries()) {
      const next = { ...version, ...Object.fromEntries(edits.map((edit) => [edit, version[edit] + 1])) };
      const [isSameLoad, count] = [await markLoad(app.page), await numberAfter(app, "count")];
      const outcome = await saveRust(server, project, changesBetween(version, next));
      version = next;
      const isPatched = outcome.startsWith("Patched");
      const expected = edits.map((edit) => EDITS[edit]);
      if (edits.length === 1 || expected.every((it) => it === "patch"))
        expect(`${edits}: ${outcome}`).toMatch(typeof expected[0] === "string" ? /: Patched/ : expected[0]!);
      expect(outcome).toMatch(/^Patched|^Reloaded .*, since /);
      await eventually(async () => expect(await isSameLoad()).toBe(isPatched));
      expect(await numberAfter(app, "count")).toBe(isPatched ? count : 0);
      if (isPatched) {
        patches++;
        const memory = await memoryOf(app);
        expect(memory.bytes).toBeLessThan(MOST_MEMORY);
        expect(memory.patches).toBeLessThan(MOST_OLD_MODULES);
      }

      const site = await serveFolder(
        await build(project.directory, ...(at % WHOLE_EVERY === 1 ? ["--size-report"] : [])),
      );
      const fresh = await openApp(browser, site.url);
      const expectAlike = (isCompared: (text: string) => boolean) =>
        eventually(async () => {
          const [ours, theirs] = [await app.texts(), await fresh.texts()].map((it) =>
            it.filter(isCompared).sort(),
          );
          expect({ at, edits, texts: ours }).toEqual({ at, edits, texts: theirs });
        }, PATIENCE_MS);
      for (let clicks = isPatched ? count : 0; clicks > 0; clicks--) await countUp(fresh, "count");
      // What the last click wrote is state. All else must follow the new code at once.
      await expectAlike((text) => !text.startsWith("clicked"));
      for (const page of [app, fresh]) await countUp(page, "count");
      await expectAlike(() => true);
      expect(
        [...app.errors, ...fresh.errors].filter((it) => !/Failed to load resource|ERR_ABORTED/.test(it)),
      ).toEqual([]);
      await Promise.all([fresh.close(), site.close()]);
    }
    return patches;
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
