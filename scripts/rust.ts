// Lints or tests our own Rust.
// Usage: node scripts/run-ts.js scripts/rust.ts lint|test [FOLDER…]
import { execaSync } from "execa";
import { delimiter, dirname, join } from "node:path";
import { lintEngineChanges } from "../conformance/tuned-engine/lint.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { listFiles } from "../e2e/support/files.ts";
import { programs, repository } from "./setup/commands.js";
import { compilerFor, WASM } from "./setup/rust.js";

const MAC = "aarch64-apple-darwin";
const clippy = (...args: string[]) => ["clippy", "--locked", "--quiet", ...args, "--", "--deny=warnings"];
const format = ["fmt", "--all", "--check"];

/** Rust that no manifest of the repository lists. */
const looseFiles = (folder: string): string[] =>
  listFiles(join(repository, folder)).map((path) => join(repository, folder, path));

const COMMANDS: Record<string, [folder: string, args: string[], targetFolder: string][]> = {
  lint: [
    [
      "crates",
      [...format, "--", "../packages/platform-web/driver/main.rs", ...looseFiles("crates/engine-changes")],
      "clippy",
    ],
    [
      "crates",
      clippy("--workspace", "--exclude=paxc-native", "--exclude=paxc-rustc", "--target", WASM),
      "clippy",
    ],
    ["crates", clippy("--package=paxc-native", "--package=paxc-reload", "--target", MAC), "clippy"],
    ["crates", clippy("--package=paxc-rustc", "--package=pax-macro", "--all-targets"), "clippy"],
    ["examples/app", format, "clippy"],
    ["conformance/oracle", [...format, "--", ...looseFiles("conformance/tuned-engine/graphs")], "oracle"],
    // Beside the oracle's own build, whose build scripts and macros it can use.
    ["conformance/oracle", clippy(), "oracle"],
  ],
  test: [["crates", ["test", "--locked", "--package=paxc-rustc", "--package=pax-macro"], "rust-tests"]],
};

const [action = "", ...folders] = process.argv.slice(2);
const commands = (COMMANDS[action] ?? []).filter(
  ([folder]) => folders.length === 0 || folders.includes(folder),
);
if (commands.length === 0) {
  console.error("Usage: scripts/rust.ts lint|test [FOLDER…], where a folder is one that this script lists.");
  process.exit(2);
}

/** The toolchain that has the target need not be the first on PATH. */
function pathFor(triple: string): string {
  const rustc = compilerFor(triple);
  if (!rustc) {
    console.error(`No Rust here builds for ${triple}. Run: node scripts/setup.js --lint --apple ${MAC}`);
    process.exit(3);
  }
  return [dirname(rustc), ...programs("rustfmt").map(dirname), process.env["PATH"]].join(delimiter);
}

for (const [folder, args, targetFolder] of commands) {
  console.error(`${folder}: cargo ${args[0]}`);
  const PATH = pathFor(args.includes(MAC) ? MAC : WASM);
  const { failed } = execaSync("cargo", args, {
    cwd: join(repository, folder),
    env: { PATH, CARGO_TARGET_DIR: devCache(targetFolder) },
    stdio: "inherit",
    reject: false,
  });
  if (failed) process.exitCode = 1;
}

if (action === "lint" && commands.some(([folder]) => folder === "crates")) {
  console.error("crates/engine-changes: cargo clippy");
  if (!lintEngineChanges({ PATH: pathFor(WASM) })) process.exitCode = 1;
}
