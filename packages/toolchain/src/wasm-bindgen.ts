import { ToolError } from "@paxc/diagnostics";
import {
  cachePath,
  keyOf,
  readRecord,
  remove,
  run,
  stampOf,
  statIfPresent,
  withLock,
  writeFileAtomic,
  writeIfChanged,
  writeRecord,
} from "@paxc/system";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runCargo, type CargoOptions } from "./cargo.ts";
import type { Toolchain } from "./rust.ts";
import { findExecutables } from "./search.ts";
import { DRIVER_NAME, DRIVER_SOURCE, driverManifest } from "./wasm-bindgen-driver.ts";

export interface WasmBindgenRequest extends CargoOptions {
  readonly version: string;
  readonly toolchain: Toolchain;
  /** Cargo runs here, so that the project's registry settings apply. */
  readonly directory: string;
}

/** A wasm-bindgen of exactly `version`: the user's if there is one, else our driver, which is built once. */
export async function provideWasmBindgen(request: WasmBindgenRequest): Promise<string> {
  const { version } = request;
  for (const candidate of findExecutables("wasm-bindgen")) {
    if ((await versionOf(candidate)) === version) return candidate;
  }
  const folder = cachePath("wasm-bindgen", `${version}-${keyOf(request.toolchain.host, DRIVER_SOURCE)}`);
  const driver = join(folder, DRIVER_NAME);
  const isSound = async (): Promise<boolean> => (await versionOf(driver)) === version;
  if (await isSound()) return driver;
  await withLock(`${folder}.lock`, `wasm-bindgen ${version}`, request, async () => {
    if (!(await isSound())) await buildDriver(driver, join(folder, "build"), request);
  });
  return driver;
}

/** Asked once for each state of the file, which also finds out a damaged one. */
async function versionOf(executable: string): Promise<string | undefined> {
  if (!statIfPresent(executable)) return undefined;
  const record = cachePath("toolchains", `wasm-bindgen-${keyOf(executable, stampOf(executable))}`);
  const known = readRecord<string>(record);
  if (known !== undefined) return known;
  const { ok, stdout } = await run(executable, ["--version"], { timeoutMs: 30_000 });
  const version = ok ? stdout.trim().split(" ")[1] : undefined;
  if (version !== undefined) writeRecord(record, version);
  return version;
}

/** `scratch` stays until the build succeeds, so an interrupted one goes on where it stopped. */
async function buildDriver(driver: string, scratch: string, request: WasmBindgenRequest): Promise<void> {
  const { version, toolchain, directory } = request;
  request.onStatus?.(`Building wasm-bindgen ${version}, once for this machine`);
  writeIfChanged(join(scratch, "Cargo.toml"), driverManifest(version));
  writeIfChanged(join(scratch, "main.rs"), DRIVER_SOURCE);
  const target = join(scratch, "target");
  const args = ["build", "--profile=driver", "--manifest-path", join(scratch, "Cargo.toml")];
  // The user's flags are meant for the app, and may well be for wasm alone.
  const env = { CARGO_ENCODED_RUSTFLAGS: "", CARGO_TARGET_DIR: target, CARGO_BUILD_BUILD_DIR: target };
  const buildIn = (cwd: string) =>
    runCargo(toolchain, [...args, "--target", toolchain.host], { ...request, cwd, env });
  const first = await buildIn(directory);
  // A project that vendors its crates has none of the driver's.
  const { ok, cause } =
    !first.ok && first.cause.startsWith("no matching package") ? await buildIn("/") : first;
  if (!ok) {
    const remedy = `cargo install wasm-bindgen-cli --version ${version}`;
    throw new ToolError(`cannot build wasm-bindgen ${version}: ${cause}`, remedy);
  }
  writeFileAtomic(driver, readFileSync(join(target, toolchain.host, "driver", DRIVER_NAME)), 0o755);
  remove(scratch);
}
