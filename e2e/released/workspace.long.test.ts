// fixtures/workspace was made with the first release. It must keep working as it is, so never edit it.
import { afterAll, afterEach, beforeAll, expect, jest, test } from "@jest/globals";
import { fileURLToPath } from "node:url";
import { chain } from "../nx/support/journey.ts";
import { Monorepo, SLOW } from "../nx/support/monorepo.ts";
import { commitAll, tarball } from "../nx/support/package.ts";
import { launchBrowser, openApp, serveFolder } from "../support/browser.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";

jest.setTimeout(2 * SLOW);
let monorepo: Monorepo;

beforeAll(async () => {
  const base = fileURLToPath(new URL("./fixtures/workspace", import.meta.url));
  monorepo = new Monorepo(scratchProject({}, { base, name: "acme" }));
  await monorepo.ok("git", ["init", "--quiet"]);
  await monorepo.install(await tarball());
  await commitAll(monorepo.files.directory);
});
afterEach(async () => expect((await monorepo.ok("git", ["status", "--porcelain"])).stdout).toBe(""));
afterAll(removeScratch);

async function expectSitesToStart(): Promise<void> {
  const browser = await launchBrowser();
  try {
    for (const [app, text] of Object.entries({ status: "Click me", tracker: "New issue" })) {
      const site = await serveFolder(monorepo.files.path("apps", app, "dist/web"));
      try {
        const { page } = await openApp(browser, site.url, { hideGpu: true });
        await page.getByText(text, { exact: true }).first().waitFor();
      } finally {
        await site.close();
      }
    }
  } finally {
    await browser.close();
  }
}

test("it has the same projects, and they check with warnings denied", async () => {
  expect(await monorepo.projects()).toEqual(["domain", "portal", "status", "tracker", "ui"]);
  expect(await monorepo.tasks(["run-many", "-t", "check"])).toEqual({
    "status:check": "ran",
    "tracker:check": "ran",
    "ui:check": "ran",
  });
});

test("its debug sites build and start, and are then cached", async () => {
  const both = (status: string) => ({ ...chain(status, "status"), ...chain(status, "tracker") });
  expect(await monorepo.buildAll()).toEqual(both("ran"));
  await expectSitesToStart();
  expect(await monorepo.buildAll()).toEqual(both("hit"));
});

// The pictures need the fonts that `node scripts/setup.js --fonts` installs.
test("its tests pass, against the saved screenshots", async () => {
  const { all } = await monorepo.nx("run-many", "-t", "test", "--parallel=1", "--output-style=static");
  for (const title of ["the button counts clicks", "filters", "form"]) expect(all).toContain(title);
});

test("its optimised sites build and start, and the Vite page builds", async () => {
  expect(await monorepo.tasks(["run-many", "-t", "build-web"])).toEqual({
    ...chain("ran", "status"),
    ...chain("ran", "tracker"),
  });
  await expectSitesToStart();
  // The page's own script has a top-level await, which Vite 6 refuses for its default target.
  // Nx forwards `--args` to `manifest` and `cartridge` too, so they run again.
  expect(await monorepo.tasks(["run", "portal:build", "--args=--target es2022"])).toEqual({
    ...chain("ran", "status"),
    "status:build-web": "hit",
    "portal:build": "ran",
  });
});
