import { expect, jest, test } from "@jest/globals";
import { build, SITE } from "../build/support.ts";
import { BUILD_TIMEOUT_MS, cargoToml, useBrowser } from "../web/support.ts";
import { project, showing } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();

test("an app that needs another version of log shares that one with the engine", async () => {
  // The chassis sets the logger and its level, so a second copy of log would say `OFF`.
  const app = project({ "Cargo.toml": cargoToml("app", 'log = "=0.4.29"'), ...showing("log::max_level()") });
  const { stderr } = await build(app);
  // On a later run, the store has it.
  if (/rustc compiled .*pax_runtime/.test(stderr)) expect(stderr).toContain("the version of `log` is 0.4.29");
  const page = await browser.app(await browser.serve(app.path(SITE)), { fixedClock: true });
  await page.step(3);
  expect([await page.texts(), page.errors]).toEqual([["WARN"], []]);
});
