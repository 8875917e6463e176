// A page of the dev server's own, for when nobody has the app open.
import { ToolError } from "@paxc/diagnostics";
import { CHROMIUM_FLAGS, requireChromium } from "@paxc/toolchain";
import type { Page } from "@playwright/test";
import type { Remote } from "./channel.ts";
import type { Driver } from "./messages.ts";

const VIEWPORT = { width: 1024, height: 768 };

export interface HeadlessPage {
  /** Its input comes from the browser itself, and so has every default action. */
  readonly driver: Remote<Driver>;
  /** False once the browser or the page has crashed. */
  isAlive(): boolean;
  close(): Promise<void>;
}

export async function openHeadless(url: string): Promise<HeadlessPage> {
  const executablePath = requireChromium(
    `no page has the app open, and there is no Chromium to open one; open ${url} in a browser`,
  );
  const { chromium } = await import("@playwright/test");
  // The dev server decides what an interrupt does.
  const signals = { handleSIGINT: false, handleSIGTERM: false };
  const browser = await chromium
    .launch({ executablePath, args: [...CHROMIUM_FLAGS], ...signals })
    .catch((error: Error) => {
      throw new ToolError(`${executablePath} did not start: ${error.message.split("\n")[0]}`);
    });
  const close = () => browser.close().catch(() => {});
  try {
    const page = await browser.newPage({ viewport: VIEWPORT });
    page.on("crash", close);
    await page.addInitScript("globalThis.paxcHeadless = true");
    await page.goto(url, { waitUntil: "commit" });
    return { driver: driverOf(page), isAlive: () => browser.isConnected(), close };
  } catch (error) {
    await close();
    throw error;
  }
}

function driverOf(page: Page): Remote<Driver> {
  return {
    click: ([x, y]) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    press: ({ key, modifiers }) => page.keyboard.press([...modifiers, key === " " ? "Space" : key].join("+")),
    async scroll([x, y], [right, down]) {
      await page.mouse.move(x, y);
      await page.mouse.wheel(right, down);
    },
    async picture({ scale, format, quality }) {
      // Playwright's own screenshots cannot be scaled.
      const devTools = await page.context().newCDPSession(page);
      try {
        const { pageX: x, pageY: y } = (await devTools.send("Page.getLayoutMetrics")).cssVisualViewport;
        const { data } = await devTools.send("Page.captureScreenshot", {
          format,
          clip: { x, y, ...VIEWPORT, scale },
          ...(format === "jpeg" && quality !== undefined && { quality: Math.round(quality * 100) }),
        });
        return {
          data,
          width: Math.round(VIEWPORT.width * scale),
          height: Math.round(VIEWPORT.height * scale),
        };
      } finally {
        await devTools.detach();
      }
    },
  };
}
