import { diagnose, ProjectError, startOf, ToolError } from "@paxc/diagnostics";
import { provideWasmBindgen, replaceFolder, run, type CargoOptions } from "@paxc/toolchain";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BindWasmOptions } from "./build-types.ts";
import type { Project } from "./project.ts";
import { compactWasm } from "./wasm/compact.ts";
import { wasmImports } from "./wasm/imports.ts";

const NAME = "pax-cartridge";

/** The wasm-bindgen that matches the project's lock. It may have to be built, which can go on beside `compileApp`. */
export async function ensureWasmBindgen(project: Project, options: CargoOptions = {}): Promise<string> {
  const { wasmBindgenVersion: version, toolchain, directory } = project;
  if (version === undefined) throw new Error(`a build for ${project.target} does not use wasm-bindgen`);
  return provideWasmBindgen({ ...options, version, toolchain, directory });
}

/** Makes the JavaScript module and the wasm that a browser loads. */
export async function bindWasm({
  wasmBindgen,
  input,
  outDir,
  keepNames,
  signal,
}: BindWasmOptions): Promise<void> {
  await replaceFolder(outDir, async (staged) => {
    const options = ["--target", "web", "--no-typescript", "--remove-producers-section", "--out-name", NAME];
    const names = keepNames ? [] : ["--no-demangle", "--remove-name-section"];
    const result = await run(wasmBindgen, [...options, ...names, "--out-dir", staged, input], { signal });
    if (!result.ok) throw new ToolError(`wasm-bindgen failed: ${result.killedBy ?? result.stderr.trim()}`);
    const file = join(staged, `${NAME}_bg.wasm`);
    const wasm = readFileSync(file);
    // Checked afterwards, as wasm-bindgen drops the imports that only dead code uses.
    checkImports(wasm);
    if (!keepNames) writeFileSync(file, compactWasm(wasm));
  });
}

/** The linker turns an undefined symbol into an import from `env`, and the fault would show only in a browser. */
export function checkImports(wasm: Uint8Array): void {
  const hint =
    "find the crate that declares it; it needs a feature for the web, or a `cfg` that keeps it out of wasm";
  const diagnostics = wasmImports(wasm)
    .filter(({ module }) => module === "env")
    .map(({ name }) => `the app calls \`${name}\`, which nothing defines for the web`)
    .map((message) => diagnose("undefined-symbol", startOf("Cargo.toml"), message, { hint }));
  if (diagnostics.length > 0) throw new ProjectError(diagnostics);
}
