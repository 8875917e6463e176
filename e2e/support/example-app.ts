import assert from "node:assert/strict";
import { type AppPage, launchBrowser, openApp, serveFolder } from "./browser.ts";

/** Waits until the page has this text. */
export async function untilShown({ page }: AppPage, text: string): Promise<void> {
  await page.getByText(text, { exact: true }).first().waitFor({ state: "attached", timeout: 300_000 });
}

/** Clicks the fourth row of the example's list, and waits for the count to follow. */
export async function packTorch(app: AppPage): Promise<void> {
  await untilShown(app, "3 of 5 packed");
  const { x, y, width, height } = (await app.page.getByText("Head torch").first().boundingBox())!;
  await app.page.mouse.click(x + width / 2, y + height / 2);
  await untilShown(app, "4 of 5 packed");
}

/** Loads a built site of the example and clicks. Gives the page's texts afterwards. */
export async function clickExample(folder: string): Promise<string[]> {
  const [site, browser] = await Promise.all([serveFolder(folder), launchBrowser()]);
  try {
    const app = await openApp(browser, site.url);
    await packTorch(app);
    assert.deepEqual(app.errors, []);
    return await app.texts();
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}
