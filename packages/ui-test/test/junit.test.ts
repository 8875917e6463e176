import { expect, test } from "@jest/globals";
import { parseXml } from "@rgrove/parse-xml";
import { readFileSync } from "node:fs";
import { useScratch } from "../../system/test/support.ts";
import { JunitReport } from "../src/junit.ts";
import { readRustResults } from "../src/rust-results.ts";

const { path, write } = useScratch();

const HARNESS = `running 5 tests
test adds ... \x1b[32mok\x1b(B\x1b[m
test slow ... ignored, takes a minute
test divides - should panic ... FAILED
test spawns ... a child's line
ok
test src/lib.rs - add (line 3) - compile fail ... ok

failures:

---- divides stdout ----
test inner ... ok
1 < 2 & \x00

failures:
    divides

test result: FAILED. 3 passed; 1 failed; 1 ignored
running 1 test
test aborts ... `.split("\n");

test("the harness's lines give each test, and a test that never ended has failed", () => {
  expect(readRustResults(HARNESS).map(({ name, outcome, output }) => [name, outcome, output.trim()])).toEqual(
    [
      ["adds", "passed", ""],
      ["slow", "skipped", ""],
      ["divides", "failed", "test inner ... ok\n1 < 2 & \x00"],
      ["spawns", "passed", ""],
      ["src/lib.rs - add (line 3)", "passed", ""],
      ["aborts", "failed", ""],
    ],
  );
});

const written = () => parseXml(readFileSync(path("report.xml"), "utf8")).root!;

test("Rust's tests are added to Playwright's, in well-formed XML", () => {
  const report = new JunitReport(path("report.xml"));
  report.addRustTests(HARNESS, false);
  write(
    "report.xml",
    '<testsuites><testsuite name="é😀" tests="1" failures="1">Zoë 😀</testsuite></testsuites>',
  );
  report.write({ success: false, diagnostics: [] });
  expect({ ...written().attributes }).toEqual({ tests: "7", failures: "3", skipped: "1", errors: "0" });
  expect(written().text).toMatch(/1 < 2 &[^]*Zoë 😀/);
});

test.each([
  ["does not build", [], [{ severity: "error", message: "no such field" }], "no such field"],
  ["crashes between tests", ["stack overflow"], [], "stack overflow"],
  ["fails with no test to blame", [], [], "could not be run"],
])("a run that %s is a failure, whatever the last report said", (_, lines, diagnostics, text) => {
  write("report.xml", '<testsuites><testsuite tests="9"/></testsuites>');
  const report = new JunitReport(path("report.xml"));
  report.addRustTests(lines, false);
  report.write({ success: false, diagnostics });
  expect(written()).toMatchObject({
    attributes: { tests: "1", failures: "1" },
    text: expect.stringContaining(text),
  });
});
