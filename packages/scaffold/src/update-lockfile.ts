import { ToolError } from "@paxc/diagnostics";
import { run } from "@paxc/system";
import { findToolchain, WASM_TRIPLE } from "@paxc/toolchain";

/** Adds a new crate to Cargo.lock, leaving what is pinned alone. If it cannot, it returns the reason. */
export async function updateLockfile(crateDirectory: string): Promise<string | undefined> {
  try {
    const { cargo, rustc } = await findToolchain(crateDirectory, WASM_TRIPLE);
    const { ok, stderr } = await run(cargo, ["update", "--workspace", "--quiet"], {
      cwd: crateDirectory,
      env: { RUSTC: rustc, CARGO_NET_RETRY: "0" },
    });
    return ok
      ? undefined
      : `Cargo.lock was left as it is, since \`cargo update --workspace\` failed:\n${stderr}`;
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    return `Cargo.lock was left as it is: ${error.message}${error.remedy ? `\n  run: ${error.remedy}` : ""}`;
  }
}
