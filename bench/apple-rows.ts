import { findToolchain } from "@paxc/toolchain";
import { join } from "node:path";
import { stubLinking } from "../packages/cargo/src/apple/linking.ts";
import { provideWrapper } from "../packages/cargo/src/wrapper/wrapper-tool.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { repository } from "../e2e/support/paxc.ts";
import type { Measurement } from "./build-rows.ts";
import { isPaxc, peer, remove, type Paxc, type Tool } from "./tools.ts";

const TRIPLE = "aarch64-apple-darwin";
const toolchain = await findToolchain(repository, TRIPLE);
const target = devCache("peer-apple-target");

/** Away from a Mac, cargo is lent our linker. */
async function linking(): Promise<Record<string, string>> {
  if (process.platform === "darwin") return {};
  const { appleLinker } = await provideWrapper(toolchain, { settings: {} }, { directory: repository });
  return stubLinking(toolchain, TRIPLE, appleLinker);
}
const linkingEnv = await linking();

/** The library alone, with Pax's own macro, and without the host or the design-time tools. */
const cargo: Tool = {
  ...peer,
  variant: "macos",
  build: (directory) => ({
    file: "sh",
    args: [
      "-c",
      `cd "$1" && "$0" build --lib --no-default-features --target ${TRIPLE} && mkdir -p .pax/macos && ` +
        `cp "$CARGO_TARGET_DIR"/${TRIPLE}/debug/*.dylib .pax/macos`,
      toolchain.cargo,
      directory,
    ],
    env: { ...linkingEnv, RUSTC: toolchain.rustc, CARGO_TARGET_DIR: target },
  }),
  site: (directory) => join(directory, ".pax/macos"),
  forget: async () => remove(target),
};

/** The library, the executable and the Xcode project. */
const macVariantOf = (tool: Paxc): Paxc => ({
  ...tool,
  variant: "macos",
  build: (directory) => tool.command("build", directory, "--target=macos", "--arch=arm64", "--stage=package"),
  site: (directory) => join(directory, ".pax/build/debug/macos"),
});

export function forMac(measurement: Measurement): Measurement {
  return (tool, example, runs) => measurement(isPaxc(tool) ? macVariantOf(tool) : cargo, example, runs);
}
