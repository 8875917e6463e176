import { expect, jest, test } from "@jest/globals";
import { findTexts } from "@paxc/ui-test";
import fc from "fast-check";
import type { AppPage } from "../support/browser.ts";
import type { ScratchProject } from "../support/projects.ts";
import { build, BUILD_TIMEOUT_MS, colourAt, useBrowser } from "../web/support.ts";
import { LIST_KEYS, listsApp, switchesApp } from "./apps.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();

async function open({ directory }: ScratchProject): Promise<AppPage> {
  const app = await browser.app(await browser.serve(await build(directory)), { fixedClock: true });
  await app.step(3);
  await app.page.mouse.click(900, 700);
  return app;
}

async function press(app: AppPage, key: string): Promise<void> {
  await app.page.keyboard.press(key);
  await app.step(3);
}

test("lists show their rows in order, each with its own state, through a seeded series of changes", async () => {
  const app = await open(listsApp());
  const keys = Object.keys(LIST_KEYS);
  const series = fc.sample(fc.constantFrom(...keys), { seed: 7, numRuns: 40 });
  const ids: number[] = [];
  let last = 0;
  // First every change, on lists that are long enough for the engine's indexes.
  for (const key of ["m", ...keys, ...series]) {
    await press(app, key);
    LIST_KEYS[key]!(ids, () => ++last);
    const placed = await app.page.evaluate(findTexts);
    const texts = placed.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map((it) => it[4]);
    const expected = ["scroller", "group", "stacker"].flatMap((column) =>
      ids.map((id) => `${column} ${id} ${id}`),
    );
    expect({ key, texts, errors: app.errors }).toEqual({ key, texts: expected, errors: [] });
  }
});

test("a theme applies when it appears, and to an element that appears after it", async () => {
  const [red, green] = [
    [200, 0, 0],
    [0, 160, 0],
  ];
  const app = await open(switchesApp());
  expect(await colourAt(app.page, 20, 20, red)).toEqual(red);
  for (const [key, x, colour] of [
    ["1", 20, green],
    ["2", 60, green],
    ["1", 60, red],
  ] as const) {
    await press(app, key);
    expect([key, await colourAt(app.page, x, 20, colour)]).toEqual([key, colour]);
  }
  expect(app.errors).toEqual([]);
});
