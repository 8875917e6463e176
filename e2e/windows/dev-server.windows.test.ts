import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import type { Frame } from "playwright-core";
import { launchBrowser, openApp, openPage, type AppPage, type Browser } from "../support/browser.ts";
import { packTorch, untilShown } from "../support/example-app.ts";
import { APP, CHECKOUT, copyExample, edit, npm, paxc } from "./checkout.ts";
import { HANG_MS, shutDown, start, succeed, type Started } from "./machine.ts";

const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\/(?=\r?\n)/;

let browser: Browser;
let server: Started;
let app: AppPage;

jest.setTimeout(HANG_MS);
beforeAll(async () => {
  copyExample();
  browser = await launchBrowser();
  server = start(paxc("run", "--port=0"), APP);
  app = await openApp(browser, await server.printed(ADDRESS));
});
afterAll(async () => {
  await Promise.all([browser?.close(), server?.kill()]);
  await shutDown();
});

test("a template edit reaches the page, which keeps its state", async () => {
  await packTorch(app);
  edit("src/lib.pax", 'title="Daypack"', 'title="Rucksack"');
  await untilShown(app, "Rucksack");
  expect(await app.texts()).toContain("4 of 5 packed");
});

test("a Rust edit is patched into the page", async () => {
  edit("src/lib.rs", '&name, "Extra"', '&name, "Spare"');
  await server.printed(/Patched/);
  expect(await app.texts()).toContain("4 of 5 packed");
});

test("`paxc dev` finds the server, and its input runs the new code", async () => {
  await succeed(paxc("dev", "type", "#draft", "Gloves"), APP);
  await succeed(paxc("dev", "click", "#add"), APP);
  expect(await app.texts()).toEqual(expect.arrayContaining(["Gloves", "Spare"]));
  expect(app.errors).toEqual([]);
});

test("a server that was killed is no longer found", async () => {
  await server.kill();
  const { stderr } = await start(paxc("dev", "status"), APP).finished;
  expect(stderr).toContain("no app is running");
});

test("`paxc preview` serves a component", async () => {
  server = start(paxc("preview", "--port=0"), APP);
  const { page, close } = await openPage(browser, `${await server.printed(ADDRESS)}?only=Progress`);
  const shows = async (frame: Frame) =>
    (await frame
      .getByText("All packed")
      .count()
      .catch(() => 0)) > 0;
  while (!(await Promise.all(page.frames().map(shows))).includes(true)) await page.waitForTimeout(200);
  await close();
  expect((await server.kill()).stderr).not.toContain("error");
});

test("the repository's `npm start` serves the example", async () => {
  copyExample();
  server = start(npm("start", "--", "--port=0"), CHECKOUT);
  const started = await openApp(browser, await server.printed(ADDRESS));
  await packTorch(started);
  expect(started.errors).toEqual([]);
});
