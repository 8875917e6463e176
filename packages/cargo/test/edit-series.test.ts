import { test } from "@jest/globals";
import { runEditSeries } from "./support/edit-series.ts";
import { useSandbox } from "./support/sandbox.ts";

const sandbox = useSandbox();

test("after an edit of each kind, an incremental build behaves as a clean one", () =>
  runEditSeries(sandbox, { seed: 1, rounds: 1, maySkipCargo: true }));
