import { diagnose, ProjectError, startOf, ToolError } from "@paxc/diagnostics";
import { remove, replaceFolder, run } from "@paxc/system";
import { provideWasmBindgen, type CargoOptions } from "@paxc/toolchain";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BindWasmOptions } from "./build-types.ts";
import type { Project } from "./project.ts";
import { compactWasm, fillOutline, wasmImports, UnknownFeature, outlineOf } from "@paxc/wasm";

const NAME = "pax-cartridge";
const WASM = `${NAME}_bg.wasm`;

/** The wasm-bindgen that matches the project's lock. It may have to be built, which can go on beside `compileApp`. */
export async function ensureWasmBindgen(project: Project, options: CargoOptions = {}): Promise<string> {
  const { wasmBindgenVersion: version, toolchain, directory } = project;
  if (version === undefined) throw new Error(`a build for ${project.target} does not use wasm-bindgen`);
  return provideWasmBindgen({ ...options, version, toolchain, directory });
}

/** Makes the JavaScript module and the wasm that a browser loads. */
export async function bindWasm(options: BindWasmOptions): Promise<void> {
  const { outDir, keepNames, mayKeepDeadCode } = options;
  await replaceFolder(outDir, async (staged) => {
    const file = join(staged, WASM);
    const filled = mayKeepDeadCode && keepNames ? await bindOutline(options, staged) : undefined;
    if (filled) return writeFileSync(file, filled);

    const failure = await runWasmBindgen(options, options.input, staged);
    if (failure !== undefined) throw new ToolError(`wasm-bindgen failed: ${failure}`);
    const wasm = readFileSync(file);
    // Checked afterwards, as wasm-bindgen drops the imports that only dead code uses.
    checkImports(wasm);
    if (!keepNames) writeFileSync(file, compactWasm(wasm));
  });
}

/** Gives the cause, if it fails. */
async function runWasmBindgen(
  { wasmBindgen, keepNames, signal }: BindWasmOptions,
  input: string,
  outDir: string,
): Promise<string | undefined> {
  const options = ["--target", "web", "--no-typescript", "--remove-producers-section", "--out-name", NAME];
  const names = keepNames ? [] : ["--no-demangle", "--remove-name-section"];
  const result = await run(wasmBindgen, [...options, ...names, "--out-dir", outDir, input], { signal });
  return result.ok ? undefined : (result.killedBy ?? result.stderr.trim());
}

/** Gives nothing if the whole module has to be bound, which also finds the real cause of a failure. */
async function bindOutline(options: BindWasmOptions, outDir: string): Promise<Uint8Array | undefined> {
  const [linked, input] = [readFileSync(options.input), join(outDir, "outline.wasm")];
  if (undefinedSymbols(linked).length > 0) return undefined;
  try {
    const outline = outlineOf(linked);
    writeFileSync(input, outline.bytes);
    if ((await runWasmBindgen(options, input, outDir)) !== undefined) return undefined;
    return fillOutline(outline, readFileSync(join(outDir, WASM)));
  } catch (error) {
    if (error instanceof UnknownFeature) return undefined;
    throw error;
  } finally {
    remove(input);
  }
}

/** The linker turns each into an import from `env`, and the fault would show only in a browser. */
function undefinedSymbols(wasm: Uint8Array): string[] {
  return wasmImports(wasm).flatMap(({ module, name }) => (module === "env" ? name : []));
}

export function checkImports(wasm: Uint8Array): void {
  const hint =
    "find the crate that declares it; it needs a feature for the web, or a `cfg` that keeps it out of wasm";
  const diagnostics = undefinedSymbols(wasm)
    .map((name) => `the app calls \`${name}\`, which nothing defines for the web`)
    .map((message) => diagnose("undefined-symbol", startOf("Cargo.toml"), message, { hint }));
  if (diagnostics.length > 0) throw new ProjectError(diagnostics);
}
