import { expect, test } from "@jest/globals";
import { EXPECTED_ENGINE, isSupported, SUPPORTED_SERIES } from "../src/index.ts";

test.each([
  [SUPPORTED_SERIES, true],
  [EXPECTED_ENGINE, true],
  [` ${SUPPORTED_SERIES}.12 `, true],
  [`${SUPPORTED_SERIES}0`, false],
  [SUPPORTED_SERIES.slice(0, -1), false],
  ["1.0.0", false],
  ["", false],
])("%j is supported: %s", (version, expected) => {
  expect(isSupported(version)).toBe(expected);
});
