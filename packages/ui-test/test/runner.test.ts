import { expect, test } from "@jest/globals";
import { useScratch } from "../../system/test/support.ts";
import { installedChromium } from "@paxc/toolchain";
import { runUiTests } from "../src/run-ui-tests.ts";
import { hasUiTests } from "../src/specs.ts";
import { checkChoices } from "../src/test-options.ts";
import { waitForStart } from "../src/watch-page.ts";

const { path, write } = useScratch();

test.each([
  ["tests/app.spec.ts", true],
  ["tests/cart/total.test.mjs", true],
  ["tests/rust.rs", false],
  ["tests/helpers.ts", false],
  ["src/app.spec.ts", false],
  ["tests", false],
])("whether %s is a UI test: %s", (file, expected) => {
  write(`app/${file}`, "");
  expect(hasUiTests(path("app"))).toBe(expected);
});

test("the browser is the one on PATH, unless CHROMIUM names another", () => {
  const installed = write("bin/chromium", "#!/bin/sh");
  Object.assign(process.env, { PATH: path("bin"), CHROMIUM: "" });
  expect(installedChromium()).toBe(installed);
  process.env["CHROMIUM"] = path("other");
  expect(installedChromium()).toBe(path("other"));
});

test("a missing browser is an error that says what is needed", async () => {
  process.env["CHROMIUM"] = path("missing");
  await expect(runUiTests({ directory: path("app"), site: path("site") })).rejects.toThrow(
    "need Chromium or Chrome",
  );
});

test("an app may start after an error, but is not waited for beyond the deadline", async () => {
  let asked = 0;
  expect(await waitForStart(async () => ++asked > 2, ["a failed request"])).toBe(true);
  expect(await waitForStart(async () => false, [], 0)).toBe(false);
});

test("an app that does not start after an error is given up on", async () => {
  expect(await waitForStart(async () => false, ["panicked"])).toBe(false);
});

test.each([
  [{ shard: "0/2" }, "--shard takes N/M"],
  [{ shard: "3/2" }, "--shard takes N/M"],
  [{ shard: "2" }, "--shard takes N/M"],
  [{ proxy: "3000" }, "--proxy takes an address"],
  [{ junit: "." }, "is a folder"],
])("%j is refused", (choices, message) => {
  expect(() => checkChoices(choices)).toThrow(message);
});
