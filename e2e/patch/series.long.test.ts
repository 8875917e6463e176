import { afterAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { removeScratch } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS } from "../web/support.ts";
import { EDITS, type Edit } from "./lab.ts";
import { followSeries } from "./series.ts";

afterAll(removeScratch);

const ALL = Object.keys(EDITS) as Edit[];

test(
  "after each of 200 edits, safe and unsafe, a page shows what a fresh build does in the same state",
  async () => {
    const save = fc.oneof(
      { arbitrary: fc.tuple(fc.constantFrom(...ALL)), weight: 3 },
      { arbitrary: fc.uniqueArray(fc.constantFrom(...ALL), { minLength: 2, maxLength: 3 }), weight: 1 },
    );
    const patches = await followSeries(fc.sample(save, { seed: 17, numRuns: 200, unbiased: true }));
    expect(patches).toBeGreaterThan(80);
    expect(patches).toBeLessThan(160);
  },
  2 * BUILD_TIMEOUT_MS,
);
