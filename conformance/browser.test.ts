// Comparisons with pax-cli mean something only if the browser repeats itself and notices faults.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { type Browser, launchBrowser, openApp, serveFolder, type Site } from "../e2e/support/browser.ts";
import { writeFiles } from "../e2e/support/files.ts";
import { removeScratch, scratchFolder } from "../e2e/support/projects.ts";

const PAGE = `<!doctype html><link rel="icon" href="data:,"><p id="frames"></p><p id="timer"></p><p id="random"></p><script>
  let count = 0;
  const show = (id, ...values) => (document.getElementById(id).textContent = values.join(" "));
  const frame = () => (show("frames", ++count, Math.round(performance.now())), requestAnimationFrame(frame));
  requestAnimationFrame(frame);
  setTimeout(() => show("timer", new Date().toISOString()), 40);
  show("random", Math.random(), ...crypto.getRandomValues(new Uint8Array(4)));
  window.paxApp = {};
</script>`;

let browser: Browser;
let site: Site;

beforeAll(async () => {
  const folder = scratchFolder();
  writeFiles(folder, { "index.html": PAGE, "broken.html": "<script>throw new Error('no engine')</script>" });
  [browser, site] = await Promise.all([
    launchBrowser(),
    serveFolder(folder, { basePath: "/app/", fallback: true }),
  ]);
});

afterAll(async () => {
  await Promise.all([browser.close(), site.close()]);
  removeScratch();
});

test("under the fixed clock, time and random numbers are the same in every run", async () => {
  const run = async (): Promise<string[]> => {
    const app = await openApp(browser, `${site.url}some/route`, { fixedClock: true });
    await app.step(6);
    expect(app.errors).toEqual([]);
    return app.texts().finally(app.close);
  };
  const texts = await run();
  expect(texts).toEqual(["6 100", "2025-01-01T12:00:00.050Z", expect.stringMatching(/^0\.\d+( \d+){4}$/)]);
  expect(await run()).toEqual(texts);
});

test("an app that does not start is reported with its error", async () => {
  await expect(openApp(browser, `${site.url}broken.html`)).rejects.toThrow("no engine");
});
