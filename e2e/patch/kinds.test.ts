// Each edit is made on top of the last.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { eventually, markLoad, shows, startDev, swapping, type DevProcess } from "../dev/support.ts";
import { launchBrowser, openApp, type AppPage, type Browser } from "../support/browser.ts";
import { removeScratch } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS } from "../web/support.ts";
import { changesBetween, EDITS, FIRST, lab, textsAfter, type Edit } from "./lab.ts";
import { countUp, memoryOf, numberAfter, saveRust, watchPatches } from "./support.ts";

const project = lab();
let version = FIRST;
let server: DevProcess;
let browser: Browser;
let app: AppPage;

beforeAll(async () => {
  server = startDev(project.directory);
  browser = await launchBrowser();
  app = await openApp(browser, await server.url);
}, BUILD_TIMEOUT_MS);
afterAll(async () => {
  await Promise.all([server.close(), browser.close()]);
  removeScratch();
});

function make(edit: Edit): Promise<string> {
  const files = changesBetween(version, (version = { ...version, [edit]: version[edit] + 1 }));
  return saveRust(server, project, files);
}

async function expectTexts(page: AppPage, count: number, isLeftOut = /^pokes/): Promise<void> {
  const compared = (texts: string[]) => texts.filter((it) => it !== "" && !isLeftOut.test(it)).sort();
  await eventually(
    async () => expect(compared(await page.texts())).toEqual(compared(textsAfter(version, count))),
    20_000,
  );
}

test.each(Object.entries(EDITS))("an edit to %s: %s", async (edit, expected) => {
  await countUp(app, "count");
  await countUp(app, "pokes");
  const [isSameLoad, count, pokes] = [
    await markLoad(app.page),
    await numberAfter(app, "count"),
    await numberAfter(app, "pokes"),
  ];
  const isPatch = typeof expected === "string";

  expect(await make(edit as Edit)).toMatch(
    isPatch
      ? { patch: /^Patched .*s$/, remount: /^Patched .*, and mounted `Child` anew$/ }[expected]
      : new RegExp(`^Reloaded .*, since .*${expected.source}`),
  );
  await eventually(async () => expect(await isSameLoad()).toBe(isPatch));
  await expectTexts(app, isPatch ? count : 0, /^pokes|^clicked/);
  expect(await numberAfter(app, "pokes")).toBe(expected === "patch" ? pokes : 0);
  await countUp(app, "count");
  await expectTexts(app, isPatch ? count + 1 : 1);
  expect(app.errors).toEqual([]);
});

test("every tab follows, each as far as what it has run allows, and one that is opened later has the same code", async () => {
  const idle = await openApp(browser, await server.url);
  const [isSameLoad, count] = [await markLoad(idle.page), await numberAfter(app, "count")];
  expect(await make("handler")).toMatch(/^Patched/);
  const late = await openApp(browser, await server.url);
  expect(await make("computed")).toMatch(/^Patched/);
  for (const tab of [app, late]) await countUp(tab, "count");
  await expectTexts(app, count + 1);
  await expectTexts(late, 1);

  // Only a tab that has been clicked has given the static its value.
  expect(await make("lazyStatic")).toMatch(/^Reloaded/);
  await shows(app.page, "count 0");
  await countUp(idle, "count");
  await expectTexts(idle, 1);
  expect(await isSameLoad()).toBe(true);
  await Promise.all([idle.close(), late.close()]);
});

test("old modules are freed, and patches take no more memory", async () => {
  await app.page.evaluate(watchPatches);
  const patchMany = async (count: number) => {
    for (let left = count; left > 0; left--)
      expect(await make(left % 2 ? "handler" : "generic")).toMatch(/^Patched/);
    return memoryOf(app);
  };
  const first = await patchMany(1);
  expect(first.patches).toBe(1);
  expect(await patchMany(8)).toEqual(first);
});

test("an error leaves the page as it is, and its fix is a patch", async () => {
  const count = await numberAfter(app, "count");
  expect(
    await saveRust(server, project, {
      "src/lib.rs": swapping("fn plain(count: usize)", "fn plain(count: u8)"),
    }),
  ).toMatch(/mismatched types/);
  expect(await make("function")).toMatch(/^Patched/);
  await countUp(app, "count");
  await expectTexts(app, count + 1);
});

test("a first call of something in JavaScript loads the page again, and later edits are patches", async () => {
  const alerting = `#[pax_engine::wasm_bindgen::prelude::wasm_bindgen(wasm_bindgen = pax_engine::wasm_bindgen)]
extern "C" {
    #[wasm_bindgen(js_name = parseInt)]
    fn parse(text: &str) -> usize;
}

fn plain(count: usize) -> usize {
    parse("70 cats") +`;
  const rust = (old: string, fresh: string) =>
    saveRust(server, project, { "src/lib.rs": swapping(old, fresh) });
  expect(await rust("fn plain(count: usize) -> usize {", alerting)).toMatch(
    /since the app asks something new of JavaScript/,
  );
  await shows(app.page, "count 0");
  await countUp(app, "count");
  expect(await rust("70 cats", "80 cats")).toMatch(/^Patched/);
  await countUp(app, "count");
  await eventually(async () =>
    expect((await app.texts()).join()).toContain(`(${82 + version.function}, "2g`),
  );
});
