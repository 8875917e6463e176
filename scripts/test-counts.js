// The numbers in the last line of `npm test`.

/** From Jest's JSON report, which is missing if Jest itself crashed. */
export function jestCounts(report, succeeded) {
  if (!report) return { failed: 1 };
  // A file that cannot load fails without a failed test.
  const failed = report.numFailedTests + report.numRuntimeErrorTestSuites;
  return {
    passed: report.numPassedTests,
    failed: succeeded ? failed : Math.max(failed, 1),
    skipped: report.numPendingTests + report.numTodoTests,
  };
}

/** From the output of `cargo test`, which has no stable form but text. Running no test is a failure. */
export function cargoCounts(output, succeeded) {
  const results = [...output.matchAll(/^test result: .*? (\d+) passed; (\d+) failed; (\d+) ignored/gm)];
  const total = sum(
    results.map(([, passed, failed, skipped]) => ({ passed: +passed, failed: +failed, skipped: +skipped })),
  );
  return succeeded && total.passed > 0 ? total : { ...total, failed: Math.max(total.failed, 1) };
}

export function sum(counts) {
  const total = (key) => counts.reduce((before, count) => before + (count[key] ?? 0), 0);
  return { passed: total("passed"), failed: total("failed"), skipped: total("skipped") };
}

export function summary({ passed, failed, skipped }) {
  return `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`;
}
