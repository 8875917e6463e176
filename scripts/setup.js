// Installs what this repository needs and the machine lacks. It runs before `npm ci` has, so it uses Node alone.
// Usage: node scripts/setup.js [--lint] [--browser]
//   --lint     also clippy and rustfmt
//   --browser  also Chromium
import { parseArgs } from "node:util";
import { ensureBrowser } from "./setup/browser.js";
import { SetupError } from "./setup/commands.js";
import { ensureNodePackages } from "./setup/node-packages.js";
import { ensureLinker, ensureLinters, ensureRust, ensureWasmTarget } from "./setup/rust.js";

const { values } = parseArgs({ options: { lint: { type: "boolean" }, browser: { type: "boolean" } } });

try {
  ensureNodePackages();
  await ensureLinker();
  await ensureRust();
  await ensureWasmTarget();
  if (values.lint) await ensureLinters();
  if (values.browser) await ensureBrowser();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(`setup: ${error.message}`);
  process.exitCode = 3;
}
