// One `paxc preview`, and the edits of an afternoon. These run in order.
import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { type DevProcess, eventually, startDev, swapping } from "../dev/support.ts";
import { catchUp } from "../patch/support.ts";
import { type Browser, launchBrowser, openPage } from "../support/browser.ts";
import { pixelsOf } from "../support/colors.ts";
import { removeScratch } from "../support/projects.ts";
import { Gallery, zoo } from "./support.ts";

jest.setTimeout(900_000);
const library = zoo();
let [browser, server, gallery]: [Browser?, DevProcess?, Gallery?] = [];

beforeAll(async () => {
  server = startDev(library.directory, ["--port=0"], {}, "preview");
  browser = await launchBrowser();
  const { page } = await openPage(browser, `${await server.url}?show=Tag`, {
    viewport: { width: 1280, height: 800 },
  });
  gallery = new Gallery(page);
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
  removeScratch();
});

test("it lists what other crates can name, and the previews", async () => {
  expect(await gallery.names()).toEqual(
    expect.arrayContaining(["Counter", "First", "Tag", "Theme", "counting", "tags/loud"]),
  );
  expect(await gallery.names()).toHaveLength(6);
});

test("each kind of control sets its property, text stays text, and the address keeps the values", async () => {
  const text = '"/><b>{x}</b>\\';
  await gallery.shows("Label 0 0");
  await gallery.control("label").fill(text);
  await gallery.control("count").fill("7");
  await gallery.control("notes").fill('["a", "b"]');
  await gallery.control("tone").selectOption("Loud");
  await gallery.control("tint").fill("#00ccff");
  await gallery.shows("loud");
  const isSet = async () => {
    await gallery.shows(`${text} 7 2`);
    await eventually(async () =>
      expect(pixelsOf(await gallery.picture(), [0, 204, 255])).toBeGreaterThan(10_000),
    );
  };
  await isSet();
  await eventually(() => expect(gallery.page.url()).toContain("set.tint"));
  await gallery.page.reload();
  await isSet();

  await gallery.page.getByText("A <b>small</b> label.").waitFor();
  expect(await gallery.page.evaluate("window.isBroken")).toBeUndefined();
  await gallery.control("count").fill("300");
  await gallery.page.getByText("expected a whole number from 0 to 255").waitFor();
  await gallery.shows(`${text} 0 2`);
});

test("state and values last through a control, a template's edit and a handler's", async () => {
  await gallery.open("Counter");
  await gallery.click("Label: 0");
  await gallery.logs("@counted");
  await gallery.control("label").fill("Pears");
  await gallery.shows("Pears: 1");
  library.write({ "src/counter.pax": swapping('": "', '" = "') });
  await gallery.shows("Pears = 1");
  await gallery.page.getByRole("region", { name: "Source" }).getByText('" = "').waitFor();
  await gallery.control("label").fill("Plums");
  await gallery.shows("Plums = 1");

  const mark = server.mark();
  library.write({ "src/parts.rs": swapping("get() + 1", "get() + 10") });
  await eventually(() => expect(server.log(mark)).toContain("Patched"));
  await catchUp(await server.url);
  await gallery.click("Plums = 1");
  await gallery.shows("Plums = 11");
});

test("a preview has the wrapper's theme, and is written and edited without cargo", async () => {
  const mark = server.mark();
  const color = () => gallery.frame.getByText("Careful").evaluate((it) => getComputedStyle(it).color);
  await gallery.open("counting");
  await gallery.click("Apples = 0");
  await gallery.logs("@counted");
  expect(await color()).toBe("rgb(200, 30, 30)");
  library.write({
    "previews/counting.pax": swapping("Apples", "Figs"),
    "src/theme.pax": swapping("200, 30, 30", "0, 0, 200"),
  });
  await gallery.shows("Figs = 10");
  await eventually(async () => expect(await color()).toBe("rgb(0, 0, 200)"));

  library.write({
    "previews/fresh.pax": '<Slider height=20px/>\n<First y=30px height=30px items=["one"]/>\n',
  });
  await gallery.open("fresh");
  await gallery.shows("one");
  expect(server.log(mark)).not.toMatch(/cargo|Reloaded/);
});

test("a broken preview spoils only itself, until it is mended", async () => {
  const mark = server.mark();
  library.write({ "previews/fresh.pax": "<Frist/>\n" });
  await gallery.alerts("did you mean `First`?");
  await eventually(() => expect(server.log(mark)).toContain("previews/fresh.pax:1:2"));
  await gallery.open("tags/loud");
  await gallery.shows("Late 0 0");
  await gallery.open("fresh");
  library.write({ "previews/fresh.pax": '<First items=["two"]/>\n' });
  await gallery.shows("two");
});

test("a component with no usable default says so, and starts once it has values", async () => {
  await gallery.open("First");
  await gallery.alerts(/default values[^]*index out of bounds|index out of bounds[^]*default values/);
  await gallery.control("items").fill('["three"]');
  await gallery.shows("three");
});

test("the inspector leads to a preview's line", async () => {
  await gallery.open("counting");
  await gallery.shows("Careful");
  await gallery.frame.getByRole("button", { name: /inspector/i }).click();
  await gallery.frame.getByRole("searchbox").fill("Careful");
  await gallery.frame.getByRole("searchbox").press("Enter");
  await gallery.frame
    .getByText(/counting\.pax:3/)
    .first()
    .waitFor();
});
