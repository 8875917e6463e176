// Installs what this repository needs and the machine lacks. It runs before `npm ci` has, so it uses Node alone.
// Usage: node scripts/setup.js [--lint] [--rust-analyzer] [--browser] [--fonts] [--roots] [--apple TRIPLE]
//   --lint     also clippy and rustfmt
//   --rust-analyzer  also rust-analyzer, and the standard library's sources
//   --browser  also Chromium
//   --fonts    also the fonts of the saved screenshots
//   --roots    also debootstrap, where the tests of the CI workflows can use it
//   --apple    also that target, or `all` of Apple's, and LLVM's tools
import { parseArgs } from "node:util";
import { ensureBrowser } from "./setup/browser.js";
import { SetupError } from "./setup/commands.js";
import { ensureDebootstrap } from "./setup/debootstrap.js";
import { ensureFonts } from "./setup/fonts.js";
import { ensureNodePackages } from "./setup/node-packages.js";
import {
  ensureLinker,
  ensureLinters,
  ensureLlvmTools,
  ensureRust,
  ensureRustAnalyzer,
  ensureTarget,
  WASM,
} from "./setup/rust.js";

const APPLE = ["aarch64-apple-darwin", "x86_64-apple-darwin", "aarch64-apple-ios", "aarch64-apple-ios-sim"];

const { values } = parseArgs({
  options: {
    lint: { type: "boolean" },
    "rust-analyzer": { type: "boolean" },
    browser: { type: "boolean" },
    fonts: { type: "boolean" },
    roots: { type: "boolean" },
    apple: { type: "string" },
  },
});

try {
  ensureNodePackages();
  await ensureLinker();
  await ensureRust();
  await ensureTarget(WASM);
  for (const triple of values.apple === "all" ? APPLE : [values.apple ?? []].flat())
    await ensureTarget(triple);
  if (values.apple) await ensureLlvmTools();
  if (values.lint) await ensureLinters();
  if (values["rust-analyzer"]) await ensureRustAnalyzer();
  if (values.browser) await ensureBrowser();
  if (values.fonts) await ensureFonts();
  if (values.roots) await ensureDebootstrap();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(`setup: ${error.message}`);
  process.exitCode = 3;
}
