// rustfmt and clippy, on all of our Rust.
import { APPLE_TRIPLES, findExecutables, findToolchain, WASM_TRIPLE } from "@paxc/toolchain";
import { execaSync } from "execa";
import { delimiter, dirname, join } from "node:path";
import { devCache } from "../e2e/support/dev-cache.ts";
import { repository } from "../e2e/support/paxc.ts";

const MAC = APPLE_TRIPLES.macosx.arm64!;
const clippy = (...args: string[]) => ["clippy", "--locked", "--quiet", ...args, "--", "--deny=warnings"];
const format = ["fmt", "--all", "--check"];

const COMMANDS: [folder: string, args: string[], targetFolder: string][] = [
  ["crates", format, "clippy"],
  ["crates", clippy("--workspace", "--exclude=paxc-native", "--target", WASM_TRIPLE), "clippy"],
  ["crates", clippy("--package=paxc-native", "--target", MAC), "clippy"],
  ["examples/app", format, "clippy"],
  ["conformance/oracle", format, "oracle"],
  // Beside the oracle's own build, whose build scripts and macros it can use.
  ["conformance/oracle", clippy(), "oracle"],
];

for (const [folder, args, targetFolder] of COMMANDS) {
  console.error(`${folder}: cargo ${args[0]}`);
  // The toolchain that has the target need not be the first on PATH.
  const { cargo } = await findToolchain(repository, args.includes(MAC) ? MAC : WASM_TRIPLE);
  const PATH = [dirname(cargo), ...findExecutables("rustfmt").map(dirname), process.env["PATH"]].join(
    delimiter,
  );
  const env = { PATH, CARGO_TARGET_DIR: devCache(targetFolder) };
  const { failed } = execaSync(cargo, args, {
    cwd: join(repository, folder),
    env,
    stdio: "inherit",
    reject: false,
  });
  if (failed) process.exitCode = 1;
}
