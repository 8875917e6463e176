// The inspector on the released workspace's tracker, under `paxc run`. The tests share one page.
import { afterAll, afterEach, beforeAll, beforeEach, expect, jest, test } from "@jest/globals";
import { chmodSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { shows, startDev, type DevProcess } from "../dev/support.ts";
import { launchBrowser, openApp, type AppPage, type Browser } from "../support/browser.ts";
import { removeScratch, scratchProject, type ScratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS } from "../web/support.ts";
import { inspectorOf, isFocused, says, soon, type Inspector } from "./inspector-support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);

const MARKUP = "<img src=x onerror=alert(1)>";
const ISSUES = ["Crash on save", "Slow search", MARKUP].map((title, at) => ({
  id: `00000000-0000-4000-8000-00000000000${at}`,
  title,
  urgent: at === 0,
  created: "2024-01-01T00:00:00Z",
}));
/** The tracker's back end. */
const initScript = `const real = fetch;
  window.fetch = async (it, options) =>
    it.url?.endsWith("/api/issues") ? Response.json(${JSON.stringify(ISSUES)}) : real(it, options);`;

let project: ScratchProject;
let server: DevProcess;
let browser: Browser;
let app: AppPage;
let page: Page;
let ui: Inspector;

beforeAll(async () => {
  const base = fileURLToPath(new URL("../released/fixtures/workspace", import.meta.url));
  project = scratchProject(
    { editor: '#!/bin/sh\necho "$@" >> "$0.log"\n', "editor.log": "" },
    { base, name: "acme" },
  );
  chmodSync(project.path("editor"), 0o755);
  server = startDev(project.path("apps/tracker"), ["--port=0"], { LAUNCH_EDITOR: project.path("editor") });
  browser = await launchBrowser();
  app = await openApp(browser, await server.url, { hideGpu: true, initScript });
  page = app.page;
  ui = inspectorOf(page);
  await shows(page, "Issues: 3");
});
beforeEach(() => ui.launcher.click());
afterEach(async () => {
  await ui.button("Close the inspector").click();
  expect(app.errors).toEqual([]);
});
afterAll(async () => {
  await browser?.close();
  await server.close();
  removeScratch();
});

const inApp = (text: string) => page.locator("#mount").getByText(text, { exact: true }).first();

async function pick(text: string, name: string): Promise<void> {
  const { x, y, height } = (await inApp(text).boundingBox())!;
  await ui.button("Pick an element").click();
  await page.mouse.move(x + 5, y + height / 2);
  await says(ui.host.locator(".tip"), name);
  await page.mouse.click(x + 5, y + height / 2);
  await says(ui.selected, name);
}

function lineOf(file: string, text: string): number {
  expect(project.read(file)).toContain(text);
  return project.read(file).split(text)[0]!.split("\n").length;
}

test("a badge leads to its line in the library, where an expression gives its colour", async () => {
  const file = "libs/ui/src/badge.pax";
  await pick("urgent", "Text");
  await says(ui.host.locator(".details header"), `${file}:1`);
  await says(ui.breadcrumbs, /^App.*IssueRow#row.*Link.*BadgeText$/);
  // The row is a link, which a click would have followed.
  expect(new URL(page.url()).pathname).toBe("/");

  // The label covers the whole badge, and its background is the next node.
  await page.keyboard.press("ArrowDown");
  const line = lineOf(file, "<Rectangle");
  await says(ui.property("fill"), new RegExp(`#ffc8c8.*expression.*badge\\.pax:${line}`));
  await says(ui.property("fill"), "{self.urgent ? rgb(255, 200, 200) : rgb(226, 222, 252)}");
  await says(ui.details, "80 × 20");

  await ui.button(`${file}:${line}`).click();
  await soon(() =>
    expect(project.read("editor.log")).toMatch(new RegExp(`${project.path(file)}\\W${line}\\b`)),
  );
});

test("a row's title has its font from the theme's `.body`", async () => {
  await pick("Slow search", "Text#name.body");
  const line = lineOf("libs/ui/src/theme.pax", ".body") + 1;
  await says(ui.property("style"), new RegExp(`Theme \\.body.*theme\\.pax:${line}`));
  await ui.button("Parts of style").click();
  await says(ui.property("style").locator(".parts"), /font_size:\s15px/);
  await says(ui.property("text"), /"Slow search".*expression.*\{issue\.title\}/);
});

test("search finds by type, id, class and text", async () => {
  for (const [query, count, first] of [
    ["badge", 3, /^Badge$/],
    ["#filter", 1, /^Textbox#filter/],
    [".heading", 2, /^Text\.heading “Tracker”/],
    ["text#name.body", 3, /Crash on save/],
    ["slow sea", 1, /Slow search/],
  ] as const) {
    await ui.search.fill(query);
    await says(ui.selected, first);
    await says(ui.found, `1 of ${count}`);
  }
  await ui.search.fill("#name");
  await page.keyboard.press("Enter");
  await says(ui.found, "2 of 3");
  await ui.search.fill("#nothing");
  await says(ui.found, "No matches");
});

test("the keyboard reaches everything", async () => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Escape");
  expect(await isFocused(ui.launcher)).toBe(true);
  await press("Alt+Shift+KeyI", "ArrowLeft");
  expect([await ui.rows.count(), await ui.selected.getAttribute("aria-expanded")]).toEqual([1, "false"]);
  await press("ArrowRight", "ArrowRight");
  await says(ui.selected, "ImportSettings");
  await press("End");
  await says(ui.selected, "Rectangle");
  expect(await ui.tree.getAttribute("aria-activedescendant")).toBe(await ui.selected.getAttribute("id"));

  await press("/", ..."#filter", "Escape", "ArrowDown", "Enter");
  const line = lineOf("apps/tracker/src/lib.pax", "id=filter");
  await soon(() =>
    expect(project.read("editor.log")).toMatch(new RegExp(`tracker/src/lib\\.pax\\W${line}\\b`)),
  );
  await press("Tab", "Tab", "Tab");
  expect(await isFocused(ui.button(`src/lib.pax:${line}`).first())).toBe(true);
});

test("a component's state and the tree follow the app", async () => {
  await says(ui.property("visible"), "(3)");
  await ui.search.fill("IssueRow");
  await says(ui.found, "1 of 3");
  await ui.breadcrumbs.getByRole("button", { name: /App$/ }).click();

  await page.getByPlaceholder("Filter").fill("Slow");
  await says(ui.property("query"), '"Slow"');
  await says(ui.found, "1 match");
  await page.getByPlaceholder("Filter").fill("");
  await says(ui.found, "3 matches");
});

test("markup in a value stays text", async () => {
  await ui.search.fill("<img");
  await says(ui.selected, MARKUP);
  await says(ui.property("text"), MARKUP);
  expect(await ui.host.locator("img").count()).toBe(0);
});
