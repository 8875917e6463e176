import { expect, test } from "@jest/globals";
import { differencesFrom } from "../src/engine-store/recipe.ts";

const withLog = { "the target": "wasm32-unknown-unknown", "the version of `log`": "0.4.20" };

test("a profile override is a cause when both engines have its crate", () => {
  const recipe = { ...withLog, "`profile.dev.package.log.opt-level`": "3" };
  expect(differencesFrom([withLog], recipe)).toEqual(["`profile.dev.package.log.opt-level` is 3"]);
});

test("a crate that one engine lacks is a cause, and its profile overrides are not", () => {
  const recipe = { ...withLog, "the version of `url`": "2.5.0", "`profile.dev.package.url.opt-level`": "3" };
  expect(differencesFrom([withLog], recipe)).toEqual(["the version of `url` is 2.5.0"]);
});
