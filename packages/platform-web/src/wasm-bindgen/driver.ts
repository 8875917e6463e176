import { ToolError } from "@paxc/diagnostics";
import { provideEntry, type EntryRequest } from "@paxc/store";
import { copyFile, isWindows, keyOf, programName, writeIfChanged } from "@paxc/system";
import { runCargo, type CargoOptions, type Toolchain } from "@paxc/toolchain";
import { join, parse } from "@paxc/system/path";
import DRIVER_SOURCE from "../../driver/main.rs?text";

export type DriverOptions = CargoOptions & Pick<EntryRequest, "onWarning">;

export interface DriverRequest extends DriverOptions {
  readonly version: string;
  readonly toolchain: Toolchain;
  /** The project's folder, whose settings for registries and for the remote cache apply. */
  readonly directory: string;
}

const DRIVER_NAME = "paxc-wasm-bindgen";

/**
 * The driver's build is part of a machine's first, and its run is most of every Rust edit. So only the crates
 * that touch each instruction are optimised. wasmparser is not among them: its hot code is generic, and is
 * compiled as part of walrus. The profile has its own name, so that a user's `release` settings do not reach it.
 */
function driverManifest(version: string): string {
  return `[package]
name = "${DRIVER_NAME}"
version = "${version}"
edition = "2021"
resolver = "3"

[[bin]]
name = "${DRIVER_NAME}"
path = "main.rs"

[dependencies]
wasm-bindgen-cli-support = "=${version}"

[profile.driver]
inherits = "release"
opt-level = 0
lto = "off"
codegen-units = 1
panic = "abort"
strip = true

[profile.driver.package]
${DRIVER_NAME}.opt-level = 2
walrus.opt-level = 2
wasm-bindgen-cli-support.opt-level = 1
wasm-encoder.opt-level = 1
leb128fmt.opt-level = 1
rustc-demangle.opt-level = 1
hashbrown.opt-level = 1
id-arena.opt-level = 1

[workspace]
`;
}

/** The path of our driver for a version of wasm-bindgen's library. It is a store entry, built if need be. */
export async function provideDriver(
  request: DriverRequest,
  { travels }: { travels: boolean },
): Promise<string> {
  const { version, toolchain } = request;
  const key = keyOf(DRIVER_SOURCE, driverManifest(version), travels);
  const executable = programName(DRIVER_NAME);
  // Microsoft's linker takes no path over 260 characters, and this name is part of those that it is given.
  const name = `wasm-bindgen-${isWindows ? keyOf(toolchain.host, key) : `${version}-${toolchain.host}-${key}`}`;
  const { folder } = await provideEntry(
    { ...request, kind: "tools", name, description: `wasm-bindgen ${version}`, travels },
    async (staged, scratch) => {
      copyFile(join(await buildDriver(scratch, request), executable), join(staged, executable));
      return null;
    },
  );
  return join(folder, executable);
}

/** Gives the folder of the executable. `scratch` outlasts an interrupted build, so the next one resumes it. */
async function buildDriver(scratch: string, request: DriverRequest): Promise<string> {
  const { version, toolchain, directory } = request;
  request.onStatus?.(`Building wasm-bindgen ${version}, once for this machine`);
  writeIfChanged(join(scratch, "Cargo.toml"), driverManifest(version));
  writeIfChanged(join(scratch, "main.rs"), DRIVER_SOURCE);
  const target = join(scratch, "target");
  const args = ["build", "--profile=driver", "--manifest-path", join(scratch, "Cargo.toml")];
  // The user's flags are meant for the app, and may well be for wasm alone.
  const env = { CARGO_ENCODED_RUSTFLAGS: "", CARGO_TARGET_DIR: target, CARGO_BUILD_BUILD_DIR: target };
  const buildIn = (cwd: string) =>
    runCargo(toolchain, [...args, "--target", toolchain.host], { ...request, cwd, env, workspace: scratch });
  const first = await buildIn(directory);
  // A project that vendors its crates has none of the driver's.
  const { ok, cause } =
    !first.ok && first.cause.startsWith("no matching package") ? await buildIn(parse(scratch).root) : first;
  if (!ok) {
    const remedy = `cargo install wasm-bindgen-cli --version ${version}`;
    throw new ToolError(`cannot build wasm-bindgen ${version}: ${cause}`, remedy);
  }
  return join(target, toolchain.host, "driver");
}
