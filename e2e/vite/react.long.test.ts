// These run in order, in one workspace.
import { beforeAll, expect, jest, test } from "@jest/globals";
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { SLOW, type Monorepo } from "../nx/support/monorepo.ts";
import { commitAll } from "../nx/support/package.ts";
import { append, replace } from "../nx/support/team.ts";
import { repository } from "../support/paxc.ts";
import { colourAt, useBrowser } from "../web/support.ts";
import { GREEN, portalWorkspace } from "./portal.ts";

jest.setTimeout(SLOW);
const REBUILD_MS = 90_000;
const browser = useBrowser();
let monorepo: Monorepo;

beforeAll(async () => {
  const manual = readFileSync(join(repository, "docs/vite.md"), "utf8");
  monorepo = await portalWorkspace(/```tsx\n(import \{ useEffect[^]*?)```/.exec(manual)![1]!);
});

function startVite(): Promise<string> {
  const options = {
    cwd: monorepo.files.path("apps/portal"),
    env: monorepo.environment(),
    extendEnv: false,
    reject: false,
  };
  const vite = execa(
    monorepo.bin("vite"),
    ["--host", "127.0.0.1", "--port", "0", "--base", "/dev/"],
    options,
  );
  browser.keep({ close: async () => void (vite.kill(), await vite) });
  return new Promise((resolve, reject) => {
    vite.stdout.on("data", (chunk) => /http:\S+/.exec(String(chunk))?.forEach(resolve));
    void vite.then(({ stderr }) => reject(new Error(stderr)));
  });
}

const regionsOf = (page: Page) => page.locator(".pax-mount");

async function expectAllMounted(page: Page): Promise<void> {
  await page.getByText("Signed in as Zoë").waitFor({ timeout: REBUILD_MS });
  await page.getByText("Clicks: 0").nth(1).waitFor({ timeout: REBUILD_MS });
  expect(await regionsOf(page).count()).toBe(3);
  await page.waitForFunction(() => document.title === "Hello, ReactHello, React");
  const { x, y } = (await regionsOf(page).nth(1).boundingBox())!;
  for (const top of [10, 70]) expect(await colourAt(page, x + 10, y + top, GREEN)).toEqual(GREEN);
}

async function expectSeparateState(page: Page): Promise<void> {
  await page.getByText("Click me").first().click();
  await regionsOf(page).nth(0).getByText("Clicks: 1").waitFor();
  await regionsOf(page).nth(2).getByText("Clicks: 0").waitFor();
}

async function expectToUnmountAndReturn(page: Page): Promise<void> {
  await page.getByText("Toggle").click();
  await page.waitForFunction(() => document.querySelectorAll(".pax-mount, canvas").length === 0);
  await page.getByText("Toggle").click();
  await expectAllMounted(page);
}

test("in development, edits arrive live with the state kept, and errors in Vite's overlay", async () => {
  const { page, errors, blocked } = await browser.page(await startVite());
  await expectAllMounted(page);
  await expectSeparateState(page);

  const edit = (from: string, to: string) =>
    monorepo.files.write({ "apps/shop/src/lib.pax": replace(from, to) });
  edit("Click me", "Press me");
  await page.getByText("Press me").nth(1).waitFor();
  edit("<Button", "<Buton");
  await page.locator("vite-error-overlay").getByText("there is no component `Buton`").waitFor();
  edit("<Buton", "<Button");
  await page.locator("vite-error-overlay").waitFor({ state: "detached" });
  monorepo.files.write({ "libs/ui/src/ui_card.pax": replace("{self.title}", '"Edited card"') });
  await page.getByText("Edited card").waitFor();
  expect(await page.getByText("Clicks: 1").count()).toBe(1);

  await expectToUnmountAndReturn(page);
  edit("Press me", "Click me");
  await page.getByText("Click me").nth(1).waitFor();
  expect({ errors, blocked }).toEqual({ errors: [], blocked: [] });

  monorepo.files.write({
    "apps/shop/src/lib.rs": (text) =>
      replace(
        "+ 1)",
        '+ 1);\nassert!(self.clicks.get() < 2, "too many")',
      )(replace('"Shop"', '"Store"')(text)),
  });
  await page.getByText("Store").first().waitFor({ timeout: REBUILD_MS });
  await expectSeparateState(page);
  await page.getByText("Click me").first().click();
  await page
    .locator("vite-error-overlay")
    .getByText(/too many[^]*assert!/)
    .waitFor();
});

test("the imports are typed", async () => {
  const check = async () => (await monorepo.attempt(monorepo.bin("tsc"), ["-p", "apps/portal"])).stdout;
  expect(await check()).toBe("");
  expect(monorepo.files.read("apps/portal/src/pax-status.d.ts")).not.toMatch(/Chassis|paxc_|InitOutput/);
  monorepo.files.write({
    "apps/portal/src/wrong.ts": `import { mount } from "pax:status";
mount(document.body, { root: "crate::Other" });
mount(document.body, { startupData: 1 });
mount(document.body).then((app) => app.exports.greet(1, 2));`,
  });
  expect((await check()).match(/(?<=wrong\.ts\()\d+/g)).toEqual(["2", "3", "4"]);
  monorepo.files.write({ "apps/portal/src/wrong.ts": null });
});

test("the build works under a base path, and Nx follows what the apps are made from", async () => {
  const build = () => monorepo.tasks(["run", "portal:build"]);
  expect(await build()).toEqual({ "portal:build": "ran" });
  const headers = { "Content-Security-Policy": "script-src 'self' 'wasm-unsafe-eval'" };
  const { page, errors } = await browser.page(
    await browser.serve(monorepo.files.path("apps/portal/dist"), { basePath: "/team/portal/", headers }),
  );
  await expectAllMounted(page);
  await expectSeparateState(page);
  await expectToUnmountAndReturn(page);
  expect(errors).toEqual([]);

  expect(await build()).toEqual({ "portal:build": "hit" });
  await commitAll(monorepo.files.directory);
  monorepo.files.write({ "libs/ui/src/ui_card.pax": append("\n") });
  expect(await monorepo.projects("--affected", "--base=HEAD")).toEqual(["portal", "status", "ui"]);
  monorepo.files.write({
    "libs/ui/src/ui_card.pax": (text) => text.slice(0, -1),
    "Cargo.toml": append("[profile.dev.package.ui]\nopt-level = 1\n"),
  });
  expect(await build()).toEqual({ "portal:build": "ran" });
});

test("a wrong name and a broken app each fail the build, and say why", async () => {
  const failure = async () => {
    const { status, all } = await monorepo.attempt(monorepo.bin("nx"), ["run", "portal:build"]);
    return status === 0 ? "" : all;
  };
  monorepo.files.write({ "apps/portal/src/main.tsx": replace("pax:shop", "pax:shpo") });
  expect(await failure()).toContain("did you mean `shop`?");
  monorepo.files.write({
    "apps/portal/src/main.tsx": replace("pax:shpo", "pax:shop"),
    "apps/shop/src/lib.pax": replace("<Button", "<Buton"),
  });
  expect(await failure()).toMatch(/the Pax app `shop`[^]*there is no component `Buton`[^]*src\/lib.pax:\d+/);
});
