// `nx-pax/test`: what a project's UI tests import.
import {
  test as base,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type TestType,
} from "@playwright/test";
import type { PlaywrightWorkerArgs, PlaywrightWorkerOptions } from "@playwright/test";
import { App } from "./app.ts";
import { type Mount, mounterFor } from "./components/mount.ts";

export { expect } from "./expect.ts";
export type { AppElement, Box } from "./element.ts";
export type { Mount, Mounted } from "./components/mount.ts";
export type { App };

export interface PaxFixtures {
  /** The app, started at its first route. */
  app: App;
  /** Starts a piece of template alone, or a preview: `await mount('<Badge label="New"/>')`. */
  mount: Mount;
  /** Lets the page reach beyond this machine: `test.use({ allowNetwork: true })`. */
  allowNetwork: boolean;
  /** With `test.use({ autoOpen: false })`, nothing is loaded until the test calls `app.open()`. */
  autoOpen: boolean;
}

/** Playwright's own `mount` is for JavaScript's components, and ours takes its place. */
type TestWith<Fixtures> = TestType<
  Omit<PlaywrightTestArgs, "mount"> & PlaywrightTestOptions & Fixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
>;

export const test: TestWith<PaxFixtures> = (base as TestWith<object>).extend<
  PaxFixtures & { preparedPage: App }
>({
  allowNetwork: [false, { option: true }],
  autoOpen: [true, { option: true }],
  preparedPage: async ({ page, allowNetwork }, use, info) => {
    const app = await App.prepare(page, info, allowNetwork);
    await use(app);
    if (app.errors.length > 0 && info.status !== "skipped")
      throw new Error(`The app reported errors:\n${[...new Set(app.errors)].join("\n")}`);
  },
  app: async ({ preparedPage, baseURL, autoOpen }, use) => {
    if (!baseURL)
      throw new Error(
        "This crate has no `runnable!` root, and so no `app`. Use `mount` to test a component.",
      );
    if (autoOpen) await App.openUnasked(preparedPage);
    await use(preparedPage);
  },
  mount: ({ preparedPage }, use) => use(mounterFor(preparedPage)),
});
