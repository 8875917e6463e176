// The inspector on a fake app, under a strict content security policy and a style sheet that tries to reach it.
import { afterEach, beforeEach, expect, test } from "@jest/globals";
import type { Page } from "playwright-core";
import script from "../../packages/dev-control/browser/inspector.ts?text";
import { scratchProject } from "../support/projects.ts";
import { useBrowser } from "../web/support.ts";
import { mountOnFakeApp, type Fake } from "./inspector-fake.ts";
import { inspectorOf, isFocused, says, soon, type Inspector } from "./inspector-support.ts";

const SITE = {
  "index.html": `<!doctype html><link rel="icon" href="page.css"><link rel="stylesheet" href="page.css">
    <input aria-label="The app's"><script type="module" src="main.js"></script>`,
  "page.css": "html > :not(body) { display: none !important; letter-spacing: 9px }",
  "main.js": `(${mountOnFakeApp})()`,
  "inspector.js": script,
};
const headers = { "Content-Security-Policy": "default-src 'self'; require-trusted-types-for 'script'" };
/** Several times as long as the inspector waits between refreshes. */
const A_WHILE_MS = 700;

const browser = useBrowser();
let [page, ui, errors] = [] as unknown as [Page, Inspector, string[]];
const fake = () => page.evaluate(() => Reflect.get(window, "fake") as Fake);
const change = (values: Partial<Fake>) =>
  page.evaluate((it) => void Object.assign(Reflect.get(window, "fake"), it), values);

beforeEach(async () => {
  ({ page, errors } = await browser.page(
    await browser.serve(scratchProject(SITE, { base: null }).directory, { headers }),
  ));
  ui = inspectorOf(page);
  await ui.launcher.waitFor();
});
afterEach(() => expect(errors).toEqual([]));

test("a closed inspector is one button, and does nothing", async () => {
  async function expectRest(): Promise<void> {
    await page.mouse.click(300, 300);
    await page.keyboard.press("i");
    await page.setViewportSize({ width: 900, height: page.viewportSize()!.height - 10 });
    await page.waitForTimeout(A_WHILE_MS);
    expect((await fake()).calls).toEqual([]);
    const parts = await ui.host.evaluate((it) =>
      [...it.shadowRoot!.children].map((part) => part.localName + part.textContent),
    );
    expect(parts).toEqual(["button"]);
  }
  await expectRest();

  await ui.launcher.click();
  await ui.rows.nth(3).click();
  await ui.search.fill("row");
  await page.keyboard.press("Alt+Shift+KeyI");
  expect((await fake()).calls).toEqual(
    expect.arrayContaining(["shape", "setTimeout", "requestAnimationFrame"]),
  );
  await change({ calls: [] });
  await expectRest();
});

test("of 10,000 nodes, only a screenful is in the DOM or has its labels read", async () => {
  await ui.launcher.click();
  await says(ui.rows.nth(1), "row 1.");
  expect(await ui.rows.nth(1).getAttribute("aria-setsize")).toBe("10000");
  await ui.tree.evaluate((it) => it.scrollTo(0, it.scrollHeight / 2));
  await says(ui.rows, "row 5005.");
  expect(await ui.rows.count()).toBeLessThan(40);
  await page.keyboard.press("End");
  await says(ui.selected, "row 10000.");
  expect(await ui.rows.count()).toBeLessThan(40);
  expect((await fake()).mostLabels).toBeLessThan(40);

  await ui.search.fill("row 777");
  await says(ui.found, "1 of 11");
  await page.keyboard.press("Shift+Enter");
  await says(ui.selected, "row 7779.");
  expect((await fake()).mostLabels).toBeLessThan(1000);

  // The selected node goes, and so do all matches but one.
  await change({ rows: 1000 });
  await says(ui.selected, "App");
  await says(ui.found, "1 match");
  await ui.button(/inside pax-std/).click();
  await says(ui.rows.nth(1), "Frame");
});

test("details have nested values, overridden settings, and places that follow an edit", async () => {
  await ui.launcher.click();
  await says(ui.property("fill"), /#ff000080attribute.*lib\.pax:3written<i>RED<\/i>overridesBLUErule \.cell/);
  await says(ui.details, "56.57 × 28.28 at 100, 50, turned 45°");
  const swatch = await ui
    .property("fill")
    .locator(".swatch")
    .evaluate((it) => getComputedStyle(it).backgroundImage);
  expect(swatch).toContain("rgba(255, 0, 0, 0.5)");
  expect([await ui.property("x").count(), await ui.property("y").count()]).toEqual([1, 0]);
  await ui.details.getByText("Not set").click();
  await says(ui.property("y"), "None");

  await ui.button("Parts of items").press("Enter");
  await ui.button("Show more (70 left)").click();
  await says(ui.property("items"), "119:\u00a0{id: 119}");

  await change({ line: 8, revision: "second" });
  await ui.button("src/lib.pax:8").click();
  await says(ui.host.getByRole("alert"), "Could not open src/lib.pax:8. No editor was found.");
});

test("picking outlines turned bounds, and Esc ends it before it closes the panel", async () => {
  const field = page.getByLabel("The app's");
  await field.focus();
  await page.evaluate(() => {
    const heard: string[] = [];
    for (const type of ["keydown", "keyup"] as const)
      document.addEventListener(type, ({ key }) => heard.push(key));
    Object.assign(window, { heard });
  });
  await page.keyboard.press("Alt+Shift+KeyC");
  await page.mouse.move(110, 80);
  await says(ui.host.locator(".tip"), "Text56.57 × 28.28");
  expect(await ui.host.locator("polygon.hovered").getAttribute("points")).toBe("100,50 80,70 120,110 140,90");

  for (const key of ["x", "Escape"]) await page.keyboard.press(key);
  expect(await ui.button("Pick an element").getAttribute("aria-pressed")).toBe("false");
  await page.keyboard.press("Escape");
  expect([await ui.panel.count(), await isFocused(field)]).toEqual([0, true]);
  expect(await page.evaluate(() => Reflect.get(window, "heard"))).toEqual(["Alt", "Shift"]);
});

test("an obstacle is shown for as long as it lasts", async () => {
  await ui.launcher.click();
  await ui.rows.nth(2).click();
  await change({ obstacle: "The app has panicked." });
  await says(ui.host.getByRole("alert"), "The app has panicked.");
  expect([await ui.button("Pick an element").isDisabled(), await isFocused(ui.panel)]).toEqual([true, true]);
  await change({ obstacle: undefined });
  await says(ui.host.getByRole("alert"), /^\s*$/);
  await says(ui.selected, "row 2.");
});

test("its size and place survive a reload, and it fits a phone, in the dark too", async () => {
  await ui.launcher.click();
  await ui.button("Dock at the right").click();
  const edge = (await ui.host.getByRole("separator", { name: "Resize the inspector" }).boundingBox())!;
  await page.mouse.move(edge.x + 1, 300);
  await page.mouse.down();
  await page.mouse.move(512, 300);
  await page.mouse.up();
  await page.reload();
  expect(await ui.panel.boundingBox()).toEqual({ x: 512, y: 0, width: 512, height: 768 });

  const ground = () => ui.panel.evaluate((it) => getComputedStyle(it).backgroundColor);
  expect(await ground()).toBe("rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await ground()).toBe("rgb(30, 31, 36)");

  await page.setViewportSize({ width: 360, height: 700 });
  await soon(async () => {
    for (const part of [ui.tree, ui.details])
      expect(await part.boundingBox()).toMatchObject({ x: 0, width: 360 });
  });
  await ui.button("Close the inspector").click();
  await page.reload();
  await ui.launcher.waitFor();
});
