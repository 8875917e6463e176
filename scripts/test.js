// Runs checks and tests after set-up, and ends with their count.
// Usage: node scripts/test.js [--long]
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attempt } from "./setup/commands.js";

const isLong = process.argv.includes("--long");
const npm = (script, ...args) => ["npm", "run", "--silent", script, "--", ...args];

const CHECKS = [npm("lint"), npm("typecheck"), npm("lint:rust")];
// Compiles the engine, once for the machine, so that no test has to wait for it.
const build = (...args) => [process.execPath, "bin/paxc.js", "build", "examples/app", ...args];
const PREPARATION = [npm("prepare"), build(), build("--target=macos", "--stage=package")];

function succeeds(command) {
  console.error(`\n$ ${command.join(" ")}`);
  return attempt(command);
}

function runJest(projects) {
  const folder = mkdtempSync(join(tmpdir(), "paxc-jest-"));
  const report = join(folder, "report.json");
  try {
    const options = ["--ci", "--maxWorkers=2", "--json", `--outputFile=${report}`];
    const ok = succeeds(npm("jest", ...options, "--selectProjects", ...projects));
    const results = JSON.parse(readFileSync(report, "utf8"));
    // A file that cannot load fails without a failed test.
    const failed = results.numFailedTests + results.numRuntimeErrorTestSuites;
    return { passed: results.numPassedTests, failed: ok ? failed : Math.max(failed, 1) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function count() {
  if (!PREPARATION.every(succeeds)) return { passed: 0, failed: 1 };
  if (isLong) return runJest(["long"]);
  const failedChecks = CHECKS.filter((check) => !succeeds(check));
  const { passed, failed } = runJest(["unit", "e2e", "conformance"]);
  for (const check of failedChecks) console.error(`Failed: ${check.join(" ")}`);
  return { passed, failed: failed + failedChecks.length };
}

const { passed, failed } = count();
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
