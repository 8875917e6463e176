// `paxc preview --out`, served from a folder that the build knows nothing of.
import { afterAll, afterEach, beforeAll, expect, jest, test } from "@jest/globals";
import { eventually } from "../dev/support.ts";
import { type Browser, launchBrowser, openPage, serveFolder } from "../support/browser.ts";
import { pixelsOf } from "../support/colors.ts";
import { paxc, paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject, snapshotOf } from "../support/projects.ts";
import { Gallery, releasedWorkspace, zoo } from "./support.ts";

jest.setTimeout(900_000);
let browser: Browser;
const closers: (() => unknown)[] = [];

beforeAll(async () => void (browser = await launchBrowser()));
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));
afterAll(() => (removeScratch(), browser.close()));

async function published(directory: string, query = "") {
  const root = scratchFolder();
  await paxcOk(["preview", directory, "--out", `${root}/team/gallery`]);
  const site = await serveFolder(root);
  const opened = await openPage(browser, `${site.url}team/gallery/${query}`, {
    viewport: { width: 1280, height: 800 },
  });
  closers.push(opened.close, site.close);
  return { gallery: new Gallery(opened.page), errors: opened.errors };
}

test("a released library is listed, set and clicked, with no inspector", async () => {
  const workspace = releasedWorkspace();
  const before = snapshotOf(workspace.directory);
  const { gallery, errors } = await published(workspace.path("libs/ui"), "?show=Badge");
  expect(snapshotOf(workspace.directory, ["libs/ui/.pax"])).toEqual(before);
  expect(await gallery.names()).toEqual(["ActionButton", "Badge", "Card", "Icon", "Theme", "UiCard"]);

  const [CALM, URGENT] = [
    [226, 222, 252],
    [255, 200, 200],
  ];
  await eventually(async () => expect(pixelsOf(await gallery.picture(), CALM)).toBeGreaterThan(10_000));
  await gallery.control("urgent").click();
  await eventually(async () => expect(pixelsOf(await gallery.picture(), URGENT)).toBeGreaterThan(10_000));

  await gallery.open("ActionButton");
  await gallery.click("Label");
  await gallery.logs("@press");
  expect(
    await gallery.page.frames()[1]!.evaluate("document.querySelector('script[src*=\"@paxc\"]')"),
  ).toBeNull();

  const image = gallery.page.waitForResponse(/bug\.png/);
  await gallery.open("Icon");
  expect((await image).status()).toBe(200);
  expect(errors).toEqual([]);
});

test("pax-std's form controls are shown by a library that only exports them", async () => {
  const names = ["Button", "Checkbox", "ComboBox", "Dropdown", "RadioList", "Slider", "Textbox"];
  const library = zoo({ "src/lib.rs": `pub use pax_kit::{${names.join(", ")}};\n`, previews: null });
  const { gallery, errors } = await published(library.directory, "?show=Button&set.label=Go");
  expect(await gallery.names()).toEqual(names);
  await gallery.shows("Go");
  await gallery.control("color").fill("#ff8800");
  await eventually(async () =>
    expect(pixelsOf(await gallery.picture(), [255, 136, 0])).toBeGreaterThan(5_000),
  );
  await gallery.click("Go");
  await gallery.logs("@button_click");

  await gallery.open("Textbox");
  await gallery.frame.getByRole("textbox").pressSequentially("<i>");
  await gallery.logs("<i>");
  await gallery.open("Checkbox");
  await gallery.frame.getByRole("checkbox").click();
  await gallery.logs("@checkbox_change");
  await gallery.open("Dropdown");
  await gallery.control("options").fill('["Tea", "Coffee"]');
  await gallery.shows("Coffee");
  expect(errors).toEqual([]);
});

test("an app's components are shown, and its own build is left as it was", async () => {
  const app = scratchProject({
    "previews/pair.pax": '<Text width=100px height=30px text="Beside"/>\n<Badge y=40px/>\n',
  });
  await paxcOk(["build", app.directory]);
  const { gallery } = await published(app.directory, "?only=pair");
  await gallery.shows("Beside");
  expect((await paxcOk(["build", app.directory])).stderr).not.toContain("Compiling");
});

test("a library with no components says so", async () => {
  const library = zoo({ "src/lib.rs": "pub fn nothing() {}\n", previews: null });
  const { gallery, errors } = await published(library.directory);
  await gallery.page
    .getByText(/no public components/i)
    .first()
    .waitFor();
  expect(errors).toEqual([]);
});

test("a broken preview fails the check and the site, and nothing is written", async () => {
  const library = zoo({ "previews/broken.pax": "<Tga/>\n" });
  for (const args of [["check"], ["preview", "--out", "site"]]) {
    const { status, stderr } = await paxc(args, { cwd: library.directory });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/no component `Tga`\n --> previews\/broken.pax:1:2/),
    ]);
  }
  expect(snapshotOf(library.directory)).not.toHaveProperty(["site/index.html"]);
  expect(await paxc(["preview", "--out", "site", "--port", "0"], { cwd: library.directory })).toMatchObject({
    status: 2,
  });
});
