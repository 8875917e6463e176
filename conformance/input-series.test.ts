import { expect, test } from "@jest/globals";
import { inputSeries } from "./input-series.ts";

const SEEDS = Array.from({ length: 50 }, (_, at) => `example-${at}`);

test("a series depends on its seed, and on nothing else", () => {
  expect(SEEDS.map(inputSeries)).toEqual(SEEDS.map(inputSeries));
  expect(new Set(SEEDS.map((seed) => JSON.stringify(inputSeries(seed)))).size).toBe(SEEDS.length);
  const orders = SEEDS.map((seed) => inputSeries(seed).map(({ kind }) => kind));
  expect(new Set(orders.map(String)).size).toBeGreaterThan(10);
});

test("every series has each kind of input, and a click before any key", () => {
  for (const series of SEEDS.map(inputSeries)) {
    expect(new Set(series.map(({ kind }) => kind))).toEqual(new Set(["click", "key", "scroll", "resize"]));
    expect(series[0]!.kind).toBe("click");
  }
});
