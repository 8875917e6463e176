// Template edits, in Chromium. Each is made on top of the last, to a page that is never loaded again.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unpackExample } from "../../conformance/corpus/index.ts";
import type { AppPage } from "../support/browser.ts";
import { scratchFolder, scratchProject, type Files } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { clickOn, eventually, markLoad, shows, startDev, swapping, type DevProcess } from "./support.ts";
import { workshop } from "./workshop.ts";

const project = workshop();
const viewport = { width: 760, height: 500 };
let server: DevProcess;
let url: string;
beforeAll(async () => void (url = await (server = startDev(project.directory)).url), BUILD_TIMEOUT_MS);
afterAll(() => server.close());
const browser = useBrowser();

const main = (old: string, fresh: string): Files => ({ "src/lib.pax": swapping(old, fresh) });
const after = (old: string, added: string) => main(old, old + added);

async function save(files: Files): Promise<void> {
  const mark = server.mark();
  project.write(files);
  await eventually(() => expect(server.log(mark)).toMatch(/Updated|Reloaded|Failed/));
  expect(server.log(mark)).toMatch(/Updated/);
  expect(server.log(mark)).not.toContain("cargo");
}

async function lookOf(app: AppPage): Promise<unknown> {
  return [(await app.texts()).sort(), (await app.page.screenshot()).toString("base64")];
}

// prettier-ignore
const EDITS: Record<string, Files[]> = {
  "values": [
    main('text="Workshop"', 'text="Studio" opacity=0.5'),
    main("rgb(220, 230, 240)", "rgb(120, 230, 140)"),
    main(" opacity=0.5", ""),
    main(" fill=ORANGE", ""),
    main('word="quiet"', 'word="louder"'),
    { "src/theme.pax": swapping("VIOLET", "TEAL") },
  ],
  "added elements, and a first use of a built-in": [
    main("<Text id=title", "// A note\n<Ellipse x=450px y=10px width=40px height=40px fill=RED/>\n<Text id=title"),
    after('<Rectangle class="plate"/>', '<Checkbox x=300px width=20px height=20px checked=true/>'),
    after("<Rectangle width=200px height=20px/>", '<Text y=30px width=300px text="Clipped by its frame, we hope"/>'),
    after('text="Scrolled"/>', "<Rectangle y=30px height=100px fill=BLUE/>"),
  ],
  "`if`, `for`, slots and routes": [
    main('"Shut"', '"Closed"'),
    after('text="Closed"/>', '<Text x=100px y=140px height=24px text="Really"/>'),
    main('"Row "', '"Line "'),
    after('<Text text={"Line " + i}/>', "<Rectangle width=50% height=50% fill=YELLOW/>"),
    main("    for i in", '    <Text text="Heading"/>\n    for i in'),
    after('text="In a slot"/>', 'if rows > 1 { <Text y=30px height=24px text="Also in it"/> }'),
    { "src/card.pax": swapping("x=10px", "x=40px") },
    after('text="At home"/>', '<Text y=30px height=24px text="Welcome"/>'),
  ],
  "classes, order and removals": [
    main('class="plate"', 'class="themed"'),
    { "src/card.pax": (text) => text.replace(/^(.*<\/Group>\n)(.*)$/s, "$2$1") },
    main('<Text height=24px text="In a slot"/>', ""),
    main('<Text text="Heading"/>', ""),
    main('<Text height=24px text="At home"/>', ""),
    main('<Checkbox x=300px width=20px height=20px checked=true/>', ""),
    main("<Ellipse x=450px y=10px width=40px height=40px fill=RED/>", ""),
    main("<ImportSettings><Theme/></ImportSettings>", ""),
  ],
};

test("after each kind of edit, the page looks as it does after a fresh load", async () => {
  const live = await browser.app(url, { viewport });
  const isSameLoad = await markLoad(live.page);
  for (const [kind, edits] of Object.entries(EDITS)) {
    const before = await lookOf(live);
    for (const edit of edits) await save(edit);
    const fresh = await browser.app(url, { viewport });
    const isAlike = async () => JSON.stringify(await lookOf(live)) === JSON.stringify(await lookOf(fresh));
    await eventually(async () => {
      expect((await live.texts()).sort()).toEqual((await fresh.texts()).sort());
      expect([kind, await isAlike()]).toEqual([kind, true]);
    }, 20_000).catch(async (error: Error) => {
      const folder = join(tmpdir(), `paxc-swap-${process.pid}`);
      for (const [name, { page }] of Object.entries({ live, fresh }))
        await page.screenshot({ path: join(folder, `${name}.png`) });
      throw new Error(`${error.message}\nBoth pages are pictured in ${folder}`);
    });
    expect(await lookOf(live)).not.toEqual(before);
    expect([await isSameLoad(), live.errors]).toEqual([true, []]);
    await fresh.close();
  }
});

test("state is kept, in nested components too, and what mounts later is new", async () => {
  const [{ page, errors, texts }, other] = [await browser.app(url), await browser.app(`${url}about`)];
  const isSameLoad = await markLoad(page);
  await clickOn(page, "Top: 0");
  await clickOn(page, "Nested: 0");
  await page.locator("input[type=text], input:not([type])").fill("typed");
  await shows(page, "Nested: 1");

  await save(main('name="Top"', 'name="First"'));
  await save(main('<Tally width=200px name="Nested"/>', '<Text x=250px text="New"/><Tally name="Nested"/>'));
  await save(main("<Textbox x=230px", "<Textbox x=240px"));
  await save(main('"Open"', '"Ajar"'));
  await save(main('"Line "', '"Item "'));
  await save(main('"At about"', '"About us"'));
  await save({ "src/lib.rs": swapping('<Text text={name + ": "', '\n\n<Text text={name + " = "') });
  await save({ "../widgets/src/badge.pax": swapping("Badge", "Medal") });
  await shows(page, "Medal");
  expect(await texts()).toEqual(expect.arrayContaining(["First = 1", "Nested = 1", "New", "typed"]));
  for (const text of ["About us", "First = 0", "Medal"]) await shows(other.page, text);

  await save(main('text="New"', 'text="New" @click=self.toggle'));
  await save(main('"New"', '"Press"'));
  await clickOn(page, "Press");
  for (const text of ["Ajar", "Item 2"]) await shows(page, text);
  expect([await isSameLoad(), errors]).toEqual([true, []]);

  await page.reload();
  await shows(page, "First = 0");
});

test("an edit to the root's own handlers loads the page again", async () => {
  const { page } = await browser.app(url);
  const isSameLoad = await markLoad(page);
  project.write(main("@mount: start", ""));
  await eventually(async () => expect(await isSameLoad()).toBe(false));
  await shows(page, "First = 0");
  expect(await page.getByText("Item 0").count()).toBe(0);
});

test("what was typed into Pax's calculator stays", async () => {
  const calculator = scratchProject({}, { base: unpackExample("calculator", scratchFolder()) });
  const { page, texts, errors } = await browser.app(await browser.keep(startDev(calculator.directory)).url);
  const hasInput = async () => expect((await texts()).join("\n")).toContain("7351");
  await shows(page, "PAX-83+");
  await page.mouse.click(5, 5);
  await page.keyboard.type("7351");
  await eventually(hasInput);

  calculator.write(main('"PAX-83+"', '"PAX-84"'));
  await shows(page, "PAX-84");
  calculator.write(main("<Text x=28px y=24px", '<Text height=20px text="Added"/><Text x=28px y=24px'));
  await shows(page, "Added");
  calculator.write({ "src/key.pax": (text) => `<Text text="Key"/>\n${text}` });
  await shows(page, "Key");
  await hasInput();
  expect(errors).toEqual([]);
});
