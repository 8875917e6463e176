// `nx-pax/test`: what a project's UI tests import.
import {
  test as base,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type TestType,
} from "@playwright/test";
import type { PlaywrightWorkerArgs, PlaywrightWorkerOptions } from "@playwright/test";
import { App } from "./app.ts";

export { expect } from "./expect.ts";
export type { AppElement, Box } from "./element.ts";
export type { App };

export interface PaxFixtures {
  /** The app, started at its first route. */
  app: App;
  /** Lets the page reach beyond this machine: `test.use({ allowNetwork: true })`. */
  allowNetwork: boolean;
  /** With `test.use({ autoOpen: false })`, nothing is loaded until the test calls `app.open()`. */
  autoOpen: boolean;
}

export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & PaxFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
> = base.extend<PaxFixtures>({
  allowNetwork: [false, { option: true }],
  autoOpen: [true, { option: true }],
  app: async ({ page, allowNetwork, autoOpen }, use, info) => {
    const app = await App.prepare(page, info, allowNetwork);
    if (autoOpen) await App.openUnasked(app);
    await use(app);
    if (app.errors.length > 0)
      throw new Error(`The app reported errors:\n${[...new Set(app.errors)].join("\n")}`);
  },
});
