import { rustLld, findToolchain } from "@paxc/toolchain";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { stubLinker } from "../packages/cargo/src/apple/stub-linker.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { writeFiles } from "../e2e/support/files.ts";
import { repository } from "../e2e/support/paxc.ts";
import type { Measurement } from "./build-rows.ts";
import { isPaxc, peer, remove, type Paxc, type Tool } from "./tools.ts";

const TRIPLE = "aarch64-apple-darwin";
const toolchain = await findToolchain(repository, TRIPLE);
const target = devCache("peer-apple-target");

/** Away from a Mac, cargo is lent our linker. */
function linking(): Record<string, string> {
  if (process.platform === "darwin") return {};
  const folder = devCache("peer-apple-linker");
  writeFiles(folder, { "rust-lld": stubLinker("macosx") });
  chmodSync(join(folder, "rust-lld"), 0o755);
  return {
    SDKROOT: folder,
    PAXC_LLD: rustLld(toolchain),
    CARGO_TARGET_AARCH64_APPLE_DARWIN_LINKER: join(folder, "rust-lld"),
  };
}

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
    env: { ...linking(), RUSTC: toolchain.rustc, CARGO_TARGET_DIR: target },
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
