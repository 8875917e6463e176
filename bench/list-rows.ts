import { launchBrowser, serveFolder } from "../e2e/support/browser.ts";
import { builtOnce, type Measurement } from "./build-rows.ts";
import { CREATING, type RowCount } from "./list-model.ts";
import { ListFault, ListPage } from "./list-page.ts";
import { medianOf, type Sample } from "./measure.ts";
import { COMPONENT_ROWS, ROWS, type Tool } from "./tools.ts";

/** In the order in which they are measured. Removal comes last, since the stock engine does not survive it. */
export const OPERATIONS = {
  create: "create",
  idle: "an idle frame",
  update: "update every tenth",
  swap: "swap two",
  remove: "remove one",
} as const;
export type Operation = keyof typeof OPERATIONS;

export type ListResults = Record<Operation | "memory", Sample>;

const KEYS = { update: "u", swap: "s", remove: "r" } as const;

/** Measures every operation on one of the lists of a site that was built from bench/rows. */
export async function measureList(
  folder: string,
  list: string,
  count: RowCount,
  runs: number,
): Promise<ListResults> {
  const [browser, site] = await Promise.all([launchBrowser(), serveFolder(folder, { fallback: true })]);
  let page: ListPage | undefined;

  async function once(operation: Operation | "memory"): Promise<Sample> {
    if (!page) {
      page = await ListPage.open(browser, site.url);
      if (list === COMPONENT_ROWS) await page.press("k");
      const created = await page.press(CREATING[count]);
      if (operation === "create") return created;
    }
    if (operation === "idle" || operation === "memory") return page[operation]();
    if (operation !== "create") return page.press(KEYS[operation]);
    await page.press("c");
    return page.press(CREATING[count]);
  }

  async function sampleOf(operation: Operation | "memory"): Promise<Sample> {
    try {
      return await medianOf(runs, () => once(operation));
    } catch (error) {
      if (!(error instanceof ListFault)) throw error;
      await page?.close();
      page = undefined;
      return { fault: error.message };
    }
  }

  try {
    const results = {} as ListResults;
    for (const operation of Object.keys(OPERATIONS) as Operation[])
      results[operation] = await sampleOf(operation);
    results.memory = page ? await sampleOf("memory") : results.remove;
    const { wall: creating = 0 } = results.create;
    return { ...results, remove: { ...results.remove, limit: creating / 3 } };
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}

/** One session gives all of a list's rows. */
const sessions = new Map<string, ListResults>();

export async function listResults(
  tool: Tool,
  list: string,
  count: RowCount,
  runs: number,
): Promise<ListResults> {
  const key = `${tool.name} ${list} ${count}`;
  if (!sessions.has(key)) {
    const site = tool.site(await builtOnce(tool, ROWS, "release"), "release");
    sessions.set(key, await measureList(site, list, count, runs));
  }
  return sessions.get(key)!;
}

export function onList(operation: Operation): Measurement {
  return async (tool, list, runs) => (await listResults(tool, list, 1_000, runs))[operation];
}
