import { afterAll, expect, test } from "@jest/globals";
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, openApp, serveFolder } from "../support/browser.ts";
import { listFiles } from "../support/files.ts";
import { repository } from "../support/paxc.ts";
import { removeScratch } from "../support/projects.ts";
import { chain } from "./support/journey.ts";
import { Monorepo } from "./support/monorepo.ts";

afterAll(removeScratch);

const RELEASE_BUILD_MS = 30 * 60_000;

test(
  "`nx run app:build-web` writes a release site that works, and a second run is a cache hit",
  async () => {
    const checkout = Monorepo.at(repository);
    const folder = join(repository, "examples/app/dist/web");
    expect(await checkout.tasks(["run", "app:build-web"])).toEqual(chain("ran", "app"));
    rmSync(folder, { recursive: true });
    expect(await checkout.tasks(["run", "app:build-web"])).toEqual(chain("hit", "app"));

    const wasm = listFiles(folder).find((file) => /-\w{16}_bg\.wasm$/.test(file))!;
    // A debug build is over twice this.
    expect(statSync(join(folder, wasm)).size).toBeLessThan(5_000_000);

    const [site, browser] = await Promise.all([serveFolder(folder), launchBrowser()]);
    try {
      const { page, errors } = await openApp(browser, site.url);
      const progress = (await page.getByText(/^\d+ of \d+ packed$/).textContent())!;
      const [packed, total] = progress.match(/\d+/g)!.map(Number);
      await page.getByPlaceholder("Anything else?").fill("Binoculars");
      await page.getByRole("button", { name: "Add" }).click();
      await page.getByText(`${packed} of ${total! + 1} packed`).waitFor();
      expect(await page.getByText("Binoculars").count()).toBe(1);
      expect(errors).toEqual([]);
    } finally {
      await Promise.all([browser.close(), site.close()]);
    }
  },
  RELEASE_BUILD_MS,
);
