import { test } from "@jest/globals";
import { BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { expectSameValues } from "./differential.ts";

const browser = useBrowser();

test(
  "random expressions give the interpreter's values, and call helpers as often",
  () => expectSameValues(browser, { count: 600, seed: 1, mayOverflow: false }),
  BUILD_TIMEOUT_MS,
);
