import { expect, test } from "@jest/globals";
import { cargoCounts, jestCounts, sum, summary } from "../test-counts.js";

const line = (...counts: object[]) => summary(sum(counts));
const report = {
  numPassedTests: 7,
  numFailedTests: 0,
  numRuntimeErrorTestSuites: 0,
  numPendingTests: 0,
  numTodoTests: 0,
};
const CARGO = `test result: ok. 4 passed; 0 failed; 1 ignored; 0 measured; 0 filtered out; finished in 0.00s
test result: FAILED. 2 passed; 3 failed; 0 ignored; 0 measured; 0 filtered out; finished in 0.01s`;

test("skipped tests are named only when there are some", () => {
  expect(line(jestCounts(report, true))).toBe("7 passed, 0 failed");
  expect(line(jestCounts({ ...report, numPendingTests: 2, numTodoTests: 1 }, true))).toBe(
    "7 passed, 0 failed, 3 skipped",
  );
});

test("the tests of every Rust binary are added to Jest's", () => {
  expect(line(jestCounts(report, true), cargoCounts(CARGO, false))).toBe("13 passed, 3 failed, 1 skipped");
});

test.each([
  ["a file that cannot load", jestCounts({ ...report, numRuntimeErrorTestSuites: 1 }, false)],
  ["a Jest that fails after its tests", jestCounts(report, false)],
  ["a Jest that wrote no report", jestCounts(undefined, false)],
  ["Rust that does not compile", cargoCounts("error: could not compile", false)],
  ["Rust with no tests", cargoCounts("test result: ok. 0 passed; 0 failed; 0 ignored;", true)],
])("%s counts as a failure", (_, counts) => {
  expect(counts.failed).toBe(1);
});
