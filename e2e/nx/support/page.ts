import { expect } from "@jest/globals";
import { launchBrowser, openApp, serveFolder } from "../../support/browser.ts";

/** A debug build of pax-cli's looks for its design server. */
const DESIGN_SERVER = /^WebSocket connection to '[^']*\/ws' failed|^error event: JsValue/;

/** Loads a generated app from an address, finds these texts, and clicks its button. */
export async function expectWorkingPage(url: string, ...texts: string[]): Promise<void> {
  const browser = await launchBrowser();
  try {
    const app = await openApp(browser, url, { hideGpu: true });
    for (const text of [...texts, "Clicks: 0"]) await app.page.getByText(text, { exact: true }).waitFor();
    await app.page.getByRole("button", { name: "Click me" }).click();
    await app.page.getByText("Clicks: 1").waitFor();
    expect(app.errors.filter((error) => !DESIGN_SERVER.test(error))).toEqual([]);
  } finally {
    await browser.close();
  }
}

export async function expectWorkingSite(folder: string, ...texts: string[]): Promise<void> {
  const site = await serveFolder(folder);
  await expectWorkingPage(site.url, ...texts).finally(site.close);
}
