// What the dev server says of a running app: its output, its failed expressions and its panics.
import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { clickOn, eventually, shows, startDev, swapping, type DevProcess } from "../dev/support.ts";
import { saveRust } from "../patch/support.ts";
import type { ScratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { clinic, lineOf } from "./clinic.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const PATIENCE_MS = 20_000;
const DOMAIN = "../domain/src/lib.rs";
let project: ScratchProject;
let server: DevProcess;
let url: string;

beforeAll(async () => {
  project = clinic();
  server = startDev(project.directory);
  url = await server.url;
});
afterAll(() => server.close());
const browser = useBrowser();

const at = (text: string, file = "src/lib.rs") => `${file}:${lineOf(project, file, text)}`;
const says = (mark: number, text: string) =>
  eventually(() => expect(server.log(mark)).toContain(text), PATIENCE_MS);

test("prints and the log reach the terminal with their lines, and the page's console", async () => {
  const mark = server.mark();
  const { page, errors } = await browser.app(url);
  const inConsole: string[] = [];
  page.on("console", (message) => inConsole.push(`${message.type()} ${message.text()}`));
  await clickOn(page, "speak");
  await page.evaluate("console.warn('from a script', { n: 1 })");
  await says(mark, "from a script");

  const lines = server.log(mark).trim().split(/\n */);
  expect(lines).toEqual([
    `Log [${at("starting")}] starting`,
    `Log [${at("plain")}] plain <b>20</b>`,
    `Log [${at("stern")}] stern ␛[2J`,
    `Log [${at("dbg!")}:9] beds + 1 = 21`,
    `Log [${at('"in "')}] in parts`,
    `Info [${at("noted")}] noted`,
    `Warning [${at("warned")}] warned`,
    'Warning from a script {"n":1}',
  ]);
  expect(inConsole).toEqual(expect.arrayContaining(["log plain <b>20</b>", "info noted", "warning warned"]));
  expect(errors).toEqual([]);
});

test("in a page without the dev server's client, prints go to the console", async () => {
  const { page, errors } = await browser.app(await browser.serve(project.path(".pax/build/debug/web")));
  const inConsole: string[] = [];
  page.on("console", (message) => inConsole.push(message.text()));
  await clickOn(page, "speak");
  await eventually(() => expect(inConsole).toContain("warned"), PATIENCE_MS);
  expect(inConsole).toContain("plain <b>20</b>");
  expect(errors).toEqual([]);
});

test("a flood is cut short, and does not drown other output", async () => {
  const { page } = await browser.app(url);
  const mark = server.mark();
  await clickOn(page, "flood");
  await says(mark, "messages that came too fast");
  const shown = server.log(mark).match(/\] drop \d+/g)!.length;
  expect(shown).toBeLessThan(150);
  expect(server.log(mark)).toContain(`Skipped ${5000 - shown} messages`);
  expect(server.log(mark)).toContain("dry again");
});

test("an expression that fails names its template and line", async () => {
  const { page } = await browser.app(url);
  await shows(page, "Is east");
  const mark = server.mark();
  await clickOn(page, "overreach");
  await says(mark, `--> ${at('"Ward "', "src/lib.pax")}:`);
  await says(mark, `--> ${at("if wards", "src/lib.pax")}:`);
  expect(server.log(mark)).toContain(
    "[expression-failed]: this expression failed: list index out of bounds: 99",
  );
});

test("a panic shows the user's frames, with the lines that they have after a patch", async () => {
  async function expectPanic(page: Parameters<typeof clickOn>[0]): Promise<void> {
    const mark = server.mark();
    await clickOn(page, "pick");
    const trace = [
      `  at domain::nth (${at("beds[at]", DOMAIN)}:5)`,
      `  at domain::bed (${at("nth(&[", DOMAIN)}:5)`,
      `  at clinic::Clinic::pick (${at("bed(7)")}:25)`,
    ].join("\n");
    await says(mark, `\n\n${trace}\n\n`);
    await eventually(
      async () => expect(await page.getByRole("alert").innerText()).toContain(trace),
      PATIENCE_MS,
    );
    expect(server.log(mark).match(/index out of bounds/g)).toHaveLength(1);
  }
  const first = await browser.app(url);
  await expectPanic(first.page);
  await first.close();

  const { page } = await browser.app(url);
  await shows(page, "pick");
  const edit = swapping("    nth(&[10", "    let at = at + 1;\n\n    nth(&[10");
  expect(await saveRust(server, project, { [DOMAIN]: edit })).toMatch(/^Patched/);
  // A panic that comes sooner after a patch loads the page again.
  await page.waitForTimeout(1100);
  await expectPanic(page);
});
