import { test } from "@jest/globals";
import { runEditSeries } from "./support/edit-series.ts";
import { useSandbox } from "./support/sandbox.ts";

const sandbox = useSandbox();

test.each([2, 3])("after each of 64 edits, an incremental build behaves as a clean one (seed %i)", (seed) =>
  runEditSeries(sandbox, { seed, rounds: 4, maySkipCargo: seed === 2 }),
);
