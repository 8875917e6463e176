// The gallery's page on a fake catalogue, frame and socket, in a folder and under a strict content security policy.
import { afterEach, beforeAll, expect, test } from "@jest/globals";
import type { Locator, Page } from "playwright-core";
import { isFocused, says, soon } from "../inspect/inspector-support.ts";
import { colourAt, useBrowser } from "../web/support.ts";
import { BADGE, bundleGallery, ENTRIES, entry, MARKUP, serveGallery, text } from "./gallery-fake.ts";
import type { FakeFrame, FakeOptions } from "./gallery-fake.ts";

/** In the frame. */
declare const fake: FakeFrame;

const browser = useBrowser();
let bundle: Map<string, string>;
let [page, errors, blocked] = [] as unknown as [Page, string[], string[]];
beforeAll(async () => void (bundle = await bundleGallery()));
afterEach(() => expect([...errors, ...blocked]).toEqual([]));

async function open(query = "", options: FakeOptions = {}) {
  const server = browser.keep(await serveGallery(bundle, options));
  ({ page, errors, blocked } = await browser.page(server.url + query));
  return server;
}

const button = (name: string) => page.getByRole("button", { name, exact: true });
const control = (name: string) => page.getByLabel(name, { exact: true });
const links = () => page.getByRole("navigation", { name: "Previews" }).getByRole("link");
const link = (name: string) => links().and(control(name));
const region = (name: string) => page.getByRole("region", { name });
const alert = () => page.getByRole("alert");
const iframe = () => page.getByTitle("Preview", { exact: true });
const frame = () => page.mainFrame().childFrames()[0]!;
const names = () => links().evaluateAll((all) => all.map((it) => it.ariaLabel));
const query = () => page.evaluate(() => location.search);
const becomes = (read: () => unknown, expected: unknown) =>
  soon(async () => expect(await read()).toEqual(expected));
const holds = (field: Locator, value: string) => becomes(() => field.inputValue(), value);
/** The fake frame prints its entry's name and its values. */
const shows = (name: string, values: object = {}) =>
  becomes(() => frame().evaluate(() => document.body.textContent), `${name} ${JSON.stringify(values)}`);
const press = async (...keys: string[]) => {
  for (const key of keys) await page.keyboard.press(key);
};

test("it opens the first sound entry, with its source, docs and links, and history moves between entries", async () => {
  await open();
  await shows("Badge");
  expect([await query(), await page.title()]).toEqual(["?show=Badge", "Badge · acme-ui"]);
  expect((await names()).sort()).toEqual(ENTRIES.map(({ name }) => name));
  expect(await link("Avatar").getAttribute("title")).toBe("Avatar has errors");
  await says(region("Source"), "src/badge.pax");
  expect(await region("Source").locator("pre").textContent()).toBe(BADGE.source!.text);
  expect(await region("Source").locator(".token-tag").first().textContent()).toBe("<Group");
  await says(region("About"), /shows a label and a count.*Sends@dismiss.*Examplesforms\/login.*Used byCard/);

  await control("label").press("End");
  await page.keyboard.type("!!!");
  await button("Phone").click();
  await region("About").getByRole("link", { name: "forms/login" }).click();
  await shows("forms/login");
  expect(await query()).toBe("?show=forms/login&size=phone");
  await says(region("About"), "UsesBadge");
  await page.goBack();
  await shows("Badge", { label: "Inbox!!!" });
  await holds(control("label"), "Inbox!!!");
  await page.goForward();
  await shows("forms/login");
  // The blank page, and two entries.
  expect(await page.evaluate(() => history.length)).toBe(3);

  await link("Avatar").click();
  await says(alert(), `no ${MARKUP}`);
  expect(await iframe().count()).toBe(0);
});

test("the keyboard searches names and docs, and moves through hundreds of entries", async () => {
  const many = Array.from({ length: 400 }, (_, at) => entry(`Part${at}`));
  await open("", { entries: [...ENTRIES, ...many] });
  await shows("Badge");
  expect(await page.locator("nav a").count()).toBe(408);
  await press("/");
  await page.keyboard.type("badge");
  expect(await names()).toEqual(["Badge", "Card"]);
  await press("ArrowDown", "ArrowDown", "Enter");
  await shows("Card");
  await press("ArrowUp", "ArrowUp");
  const search = page.getByRole("searchbox", { name: "Search" });
  expect(await isFocused(search)).toBe(true);
  await search.fill("s/");
  await press("ArrowDown", "ArrowLeft", "ArrowLeft");
  expect(await names()).toEqual(["forms/login"]);
  await search.fill("last");
  await press("Enter");
  await shows("forms/steps/last");
  await search.fill("zebra");
  await page.getByText("Nothing matches.").waitFor();
  await search.fill("");
  expect(await page.locator("nav [tabindex='0']").getAttribute("aria-label")).toBe("forms/steps/last");
});

test("each kind of control shows its default, sets its value, and is reset", async () => {
  await open("?show=Badge&set.gone=1");
  await shows("Badge");
  await holds(control("count"), "3");
  const defaults = ["label", "fill", "tone", "tags", "width"].map((name) => control(name).inputValue());
  expect(await Promise.all(defaults)).toEqual(["Inbox", "#5b47e080", "Loud", "", "240px"]);
  expect(await page.getByRole("group", { name: "Layout" }).getByRole("textbox").count()).toBe(2);
  await frame().evaluate(() => void (fake.current.count = "4"));
  await holds(control("count"), "4");

  await control("label").fill("a/b & c");
  await control("count").fill("12");
  await control("is_round").uncheck();
  await control("Pick fill").fill("#ff0000");
  await control("tone").selectOption("Calm");
  await control("tags").fill("[");
  const values = { label: "a/b & c", count: "12", is_round: "false", fill: "#ff000080", tone: "Calm" };
  await shows("Badge", { ...values, tags: "[" });
  await says(page.locator(".control", { has: control("tags") }), "expected `]`");
  await page.reload();
  await shows("Badge", { ...values, tags: "[" });
  await button("Reset tags").click();
  await shows("Badge", values);
  await becomes(() => control("tags").getAttribute("aria-invalid"), "false");

  // An emptied number goes back to its default, which must not land in the field while it is being typed in.
  await control("count").fill("");
  await shows("Badge", { ...values, count: undefined });
  await press("7");
  await holds(control("count"), "7");
  await button("Reset all").click();
  await shows("Badge");
  await holds(control("count"), "3");
  expect(await query()).toBe("?show=Badge");
});

test("changes wait for the update in flight, and a failure is not blamed on later values", async () => {
  await open("?show=Badge&set.label=");
  await shows("Badge", { label: "" });
  const shut = () => frame().evaluate(() => void (fake.gate = new Promise((go) => (fake.openGate = go))));
  await shut();
  const typed = "x".repeat(40);
  await control("label").pressSequentially(typed);
  await frame().evaluate(() => fake.openGate!());
  await shows("Badge", { label: typed });
  expect(await frame().evaluate(() => fake.taken.map((it) => it[0]![1]))).toEqual(["", "x", typed]);
  await becomes(query, `?show=Badge&set.label=${typed}`);

  await shut();
  await control("label").fill("panic");
  await control("label").fill("calm");
  await frame().evaluate(() => void setTimeout(fake.openGate!));
  await shows("Badge", { label: "calm" });
  expect(await alert().count()).toBe(0);
});

test("users' text stays text, and any name will do for a control", async () => {
  await open("?show=Odd");
  await shows("Odd");
  await says(region("About"), MARKUP);
  await says(region("Source"), MARKUP + MARKUP);
  await holds(control("constructor"), "");
  expect(await frame().evaluate(() => "constructor" in fake.host.values())).toBe(false);
  await control("__proto__").fill(MARKUP);
  await shows("Odd", { ["__proto__"]: MARKUP });
  expect(await page.locator("img").count()).toBe(0);
});

test("a scaled frame has its full size and true pointer positions, and the background shows through", async () => {
  await open();
  await page.emulateMedia({ colorScheme: "dark" });
  await shows("Badge");
  await button("Desktop").click();
  await becomes(() => frame().evaluate(() => [innerWidth, innerHeight]), [1280, 800]);
  const { x, y, width, height } = (await iframe().boundingBox())!;
  expect(width).toBeLessThan(640);
  const middle = [x + width / 2, y + height / 2] as const;
  await page.mouse.click(...middle);
  const [across, down] = await frame().evaluate(() => fake.clicks[0]!);
  expect(Math.hypot(across - 640, down - 400)).toBeLessThan(5);

  await button("Dark").click();
  expect(await colourAt(page, ...middle, [22, 22, 26])).toEqual([22, 22, 26]);
  expect(await query()).toBe("?show=Badge&size=desktop&background=dark");
  expect(await control("Open alone").getAttribute("href")).toMatch(/folder\/\?only=Badge&background=dark$/);
  await button("Light").click();
  expect(await colourAt(page, ...middle, [255, 255, 255])).toEqual([255, 255, 255]);

  await page.getByRole("separator", { name: "Width of the panels" }).press("ArrowLeft");
  await soon(async () => expect((await iframe().boundingBox())!.width).toBeLessThan(width));
});

test("the log counts repeats, keeps its last lines, and clears", async () => {
  await open();
  await shows("Badge");
  const log = page.getByRole("log", { name: "Events" });
  await frame().evaluate((markup) => {
    for (let at = 0; at < 300; at++) fake.host.onEvent!({ name: "change", value: String(at) });
    for (let at = 0; at < 3; at++) fake.host.onEvent!({ name: "dismiss" });
    fake.host.onWarning!(markup);
  }, MARKUP);
  const lines = await log.locator("> *").allTextContents();
  expect(lines).toHaveLength(200);
  expect(lines.slice(-3).map((line) => line.replace(/^\d\d:\d\d:\d\d /, "").trim())).toEqual([
    "@change 299",
    "@dismiss ×3",
    MARKUP,
  ]);
  await becomes(() => log.evaluate((it) => it.scrollHeight - it.scrollTop - it.clientHeight < 2), true);
  await button("Clear").click();
  expect(await log.textContent()).toBe("");
});

test("a failure stands in place of its frame, until new values, Reload or the frame itself revive it", async () => {
  await open("?show=Fragile");
  await says(alert(), /cannot start with its default values.*controls.*previews\/Fragile\.pax.*no label/);
  expect(await iframe().isVisible()).toBe(false);
  await control("label").fill("fine");
  await shows("Fragile", { label: "fine" });
  await control("label").fill("panic");
  await says(alert(), /^Fragile has stoppedpanicked at/);
  await button("Reload").click();
  await iframe().waitFor();
  expect(await alert().count()).toBe(0);

  await button("Reset all").click();
  await button("Reload").click();
  await says(alert(), "default values");
  await page.evaluate(() => Object.assign(window, { isMended: true }));
  await frame().evaluate(() => void setTimeout(() => location.reload()));
  await alert().waitFor({ state: "detached" });
  await iframe().click();
  await frame().evaluate(() => fake.host.onFailure!("in a handler"));
  await says(alert(), "Fragile has stoppedin a handler");
});

test("under the dev server, a build changes the page in place", async () => {
  const server = await open("", { isLive: true });
  await shows("Badge");
  const first = frame();
  await control("label").fill("ac");
  await press("ArrowLeft");
  const controls = [text("title"), ...BADGE.controls.toReversed()];
  const edited = { ...BADGE, docs: "Edited.", source: { file: "src/new.pax", text: "<Text/>" }, controls };
  server.publish([entry("Added"), edited]);
  await becomes(names, ["Added", "Badge"]);
  await says(region("About"), "Edited.");
  await says(region("Source"), "<Text/>");
  await control("title").waitFor();
  await press("b");
  await shows("Badge", { label: "abc" });
  expect(frame()).toBe(first);

  server.send({ kind: "patch", from: "1", to: "2", module: "" });
  await becomes(() => server.received, [{ kind: "outcome", to: "2" }]);
  server.send({ kind: "status", errors: [MARKUP], progress: "Compiling" });
  await says(alert(), MARKUP);
  await says(page.getByRole("status"), "Compiling");

  server.hangUp();
  server.publish([{ ...edited, errors: ["broken"] }]);
  await says(alert(), /^Badge cannot be shownbroken$/);
  expect(await iframe().count()).toBe(0);
  server.publish([edited]);
  await shows("Badge", { label: "abc" });
});

test("with no catalogue or no entries, it says why", async () => {
  const server = await open("", { isLive: true, entries: null });
  server.send({ kind: "status", errors: ["the first build failed"] });
  await page.getByText("the first build failed").waitFor();
  server.publish([]);
  await page.getByText("acme-ui has no public components and no previews.").waitFor();
  expect(await alert().count()).toBe(0);
  server.publish([BADGE]);
  await shows("Badge");
  expect(errors).toEqual([expect.stringMatching(/404.*gallery\.json/)]);

  await open("", { entries: null });
  await says(alert(), "The server answered 404 for gallery.json.");
  await becomes(() => errors.length, 1);
  errors.length = 0;
});

test("an entry alone fills the window, and follows builds", async () => {
  const server = await open("?only=Badge&set.count=5&background=dark&size=phone", { isLive: true });
  await shows("Badge", { count: "5" });
  expect(await iframe().boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  expect(await page.locator("a, button, input").count()).toBe(0);
  expect(await colourAt(page, 500, 500, [22, 22, 26])).toEqual([22, 22, 26]);
  server.publish([{ ...BADGE, errors: ["broken"] }]);
  await says(alert(), "broken");
  server.publish(ENTRIES.filter((it) => it !== BADGE));
  await says(alert(), /no preview named “Badge”.*Avatar Card Fragile/);
  await alert().getByRole("link", { name: "Fragile" }).click();
  await says(alert(), "cannot start with its default values");
  expect(await query()).toBe("?only=Fragile&background=dark");
});

test("on a phone the list is a drawer, and nothing overflows", async () => {
  await open();
  await page.setViewportSize({ width: 360, height: 740 });
  await shows("Badge");
  expect(await links().count()).toBe(0);
  expect(await page.getByRole("main").evaluate((it) => it.scrollWidth)).toBe(360);
  await control("height").fill("9px");
  await shows("Badge", { height: "9px" });
  await button("Browse").click();
  await link("welcome").click();
  await shows("welcome");
  expect([await links().count(), await isFocused(button("Browse"))]).toEqual([0, true]);
  await press("/");
  expect(await isFocused(page.getByRole("searchbox"))).toBe(true);
  await press("Escape");
  expect(await links().count()).toBe(0);
});
