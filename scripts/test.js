// Runs checks and tests after set-up, and ends with their count. Nothing is replayed from Nx's cache.
// Usage: node scripts/test.js [--long | --windows | JEST-PROJECT…]
import { execa } from "execa";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { attempt, repository } from "./setup/commands.js";
import { cargoCounts, jestCounts, sum, summary } from "./test-counts.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { long: { type: "boolean" }, windows: { type: "boolean" } },
});
const npm = (script, ...args) => ["npm", "run", "--silent", script, "--", ...args];

const CHECKS = ["lint", "typecheck", "format:check", "lint:rust"].map((script) => npm(script));
// Compiles the engine, once for the machine, so that no test has to wait for it.
const build = (...args) => [process.execPath, "bin/paxc.js", "build", "examples/app", ...args];
const PREPARATION = [
  npm("prepare"),
  build(),
  ...(values.long ? [build("--target=macos", "--stage=package")] : []),
];

const WINDOWS_PREPARATION = [
  npm("bundle"),
  [process.execPath, "scripts/run-ts.js", "e2e/windows/prepare.ts"],
];

function succeeds(command) {
  console.error(`\n$ ${command.join(" ")}`);
  return attempt(command);
}

/** Prints the output in one piece at the end, so that several commands can run at once. */
async function capture(command) {
  const [file, ...args] = command;
  const { all = "", failed } = await execa(file, args, {
    cwd: repository,
    all: true,
    reject: false,
    stdin: "ignore",
  });
  console.error(`\n$ ${command.join(" ")}\n${all}`.trimEnd());
  return { command, output: all, succeeded: !failed };
}

function runJest(projects, workers = 2) {
  const folder = mkdtempSync(join(tmpdir(), "paxc-jest-"));
  const report = join(folder, "report.json");
  try {
    const options = ["--ci", `--maxWorkers=${workers}`, "--json", `--outputFile=${report}`];
    const succeeded = succeeds(npm("jest", ...options, "--selectProjects", ...projects));
    return jestCounts(existsSync(report) && JSON.parse(readFileSync(report, "utf8")), succeeded);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function run() {
  // Its files share one checkout, and need no engine for this machine.
  if (values.windows)
    return WINDOWS_PREPARATION.every(succeeds) ? [runJest(["windows"], 1)] : [{ failed: 1 }];
  if (!PREPARATION.every(succeeds)) return [{ failed: 1 }];
  if (values.long) return [runJest(["long"])];
  if (positionals.length > 0) return [runJest(positionals)];

  const [rust, ...checks] = await Promise.all([npm("test:rust"), ...CHECKS].map(capture));
  const jest = runJest(["unit", "e2e", "conformance"]);
  for (const { command, succeeded } of [rust, ...checks]) {
    if (!succeeded) console.error(`Failed: ${command.join(" ")}`);
  }
  const failedChecks = checks.filter(({ succeeded }) => !succeeded).length;
  return [jest, cargoCounts(rust.output, rust.succeeded), { failed: failedChecks }];
}

const total = sum(await run());
console.log(summary(total));
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
