import { test } from "@jest/globals";
import { BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { expectSameValues } from "./differential.ts";

const browser = useBrowser();

test(
  "5,000 random expressions give the interpreter's values in a release build, where integers wrap",
  () => expectSameValues(browser, { count: 5000, seed: 2, mayOverflow: true }),
  BUILD_TIMEOUT_MS,
);
