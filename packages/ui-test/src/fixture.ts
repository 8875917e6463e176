// `nx-pax/test`: what a project's UI tests import.
import {
  test as base,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type TestType,
} from "@playwright/test";
import type { PlaywrightWorkerArgs, PlaywrightWorkerOptions } from "@playwright/test";
import { App } from "./app.ts";

export { expect } from "@playwright/test";
export type { AppElement, Box } from "./element.ts";
export type { App };

export interface PaxFixtures {
  /** The app, started at its first route. */
  app: App;
  /** Lets the page reach beyond this machine: `test.use({ allowNetwork: true })`. */
  allowNetwork: boolean;
}

export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & PaxFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
> = base.extend<PaxFixtures>({
  allowNetwork: [false, { option: true }],
  app: async ({ page, allowNetwork }, use, info) => {
    const app = await App.prepare(page, info, allowNetwork);
    await app.open();
    await use(app);
    if (app.errors.length > 0)
      throw new Error(`The app reported errors:\n${[...new Set(app.errors)].join("\n")}`);
  },
});
