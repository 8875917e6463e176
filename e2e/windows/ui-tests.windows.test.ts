import { afterAll, expect, jest, test } from "@jest/globals";
import { CHROMIUM_FLAGS, installedChromium } from "@paxc/ui-test";
import { chromium } from "playwright-core";
import { writeFiles } from "../support/files.ts";
import { APP, copyExample, paxc } from "./checkout.ts";
import { HANG_MS, isWine, shutDown, succeed } from "./machine.ts";

const SPEC = `import { expect, test } from "nx-pax/test";

test("packs an item", async ({ app }) => {
  await app.getByText("Head torch").click();
  await expect(app.getByText("4 of 5 packed")).toBeVisible();
});

test("mounts a component", async ({ mount }) => {
  const progress = await mount("<Progress done=1 total=2/>");
  await expect(progress.getByText("1 of 2 packed")).toBeVisible();
});
`;

jest.setTimeout(HANG_MS);
afterAll(shutDown);

test("`paxc test` runs a UI test and a component test", async () => {
  copyExample();
  writeFiles(APP, { "tests/app.spec.ts": SPEC });
  // Wine has no browser, so there Playwright's runner drives Linux's. Any file then does for the path of one.
  const options = { executablePath: installedChromium(), args: [...CHROMIUM_FLAGS], host: "127.0.0.1" };
  const browser = isWine ? await chromium.launchServer(options) : undefined;
  const env = browser && {
    PW_TEST_CONNECT_WS_ENDPOINT: browser.wsEndpoint(),
    CHROMIUM: "C:/windows/notepad.exe",
  };
  try {
    expect((await succeed(paxc("test", "--only=ui"), APP, env)).stdout).toContain("2 passed");
  } finally {
    await browser?.close();
  }
});
