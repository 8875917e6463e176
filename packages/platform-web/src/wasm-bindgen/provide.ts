import type { Project } from "@paxc/cargo";
import { cachePath, keyOf, readRecord, run, stampOf, writeRecord } from "@paxc/system";
import { findExecutables } from "@paxc/toolchain";
import { provideDriver, type DriverOptions, type DriverRequest } from "./driver.ts";

/** The wasm-bindgen that matches the project's lock. It may have to be built, which can go on beside `compileApp`. */
export async function ensureWasmBindgen(project: Project, options: DriverOptions = {}): Promise<string> {
  const { wasmBindgenVersion: version, toolchain, directory } = project;
  if (version === undefined) throw new Error(`a build for ${project.target} does not use wasm-bindgen`);
  return provideWasmBindgen({ ...options, version, toolchain, directory });
}

/** A wasm-bindgen of exactly `version`: the user's if there is one, else our driver. */
export async function provideWasmBindgen(request: DriverRequest): Promise<string> {
  const { version } = request;
  for (const candidate of findExecutables("wasm-bindgen")) {
    if ((await versionOf(candidate)) === version) return candidate;
  }
  const shared = await provideDriver(request, { travels: true });
  // One from a remote cache may have been linked against a newer C library than this machine has.
  return (await versionOf(shared)) === version ? shared : provideDriver(request, { travels: false });
}

/** Undefined if it does not run. The answer is cached until the file changes. */
async function versionOf(executable: string): Promise<string | undefined> {
  const record = cachePath("toolchains", `wasm-bindgen-${keyOf(executable, stampOf(executable))}`);
  const known = readRecord<string>(record);
  if (known !== undefined) return known;
  const { ok, stdout } = await run(executable, ["--version"], { timeoutMs: 30_000 });
  const version = ok ? stdout.trim().split(" ")[1] : undefined;
  if (version !== undefined) writeRecord(record, version);
  return version;
}
