import { expect, jest, test } from "@jest/globals";
import fc from "fast-check";
import { compareSteps } from "../../conformance/compare-steps.ts";
import type { Input } from "../../conformance/input-series.ts";
import { playSeries, RENDERERS } from "../../conformance/play-series.ts";
import { launchBrowser } from "../support/browser.ts";
import { paxcOk } from "../support/paxc.ts";
import { BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { listsApp, switchesApp } from "./apps.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const { keep } = useBrowser();

const switches = fc.sample(fc.constantFrom(..."12345678"), { seed: 3, numRuns: 40 });

test.each([
  ["themes, measuring and masks", switchesApp, [..."12345678", ...switches]],
  // The stock engine does not survive the loss of rows.
  ["lists", listsApp, [..."mapvomva"]],
])("%s look the same on both engines", async (_, makeApp, keys) => {
  const inputs: Input[] = [
    { kind: "click", x: 0.9, y: 0.9 },
    ...keys.map((key) => ({ kind: "key", key }) as const),
  ];
  const browser = keep(await launchBrowser());
  async function play(engine: string) {
    const { stdout } = await paxcOk(["build", makeApp().directory, "--release", "--engine", engine]);
    return playSeries(browser, stdout.trim(), RENDERERS[0]!, inputs);
  }
  const [stock, tuned] = [await play("stock"), await play("tuned")];
  expect(compareSteps(stock, tuned)).toEqual({ alike: inputs.length + 1 });
  expect(new Set(stock.map(({ screenshot }) => screenshot!.toString("base64"))).size).toBeGreaterThan(7);
});
