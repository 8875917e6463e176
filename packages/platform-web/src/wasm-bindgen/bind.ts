import { diagnose, ProjectError, startOf, ToolError } from "@paxc/diagnostics";
import { readBytes, remove, replaceFolder, run, writeFile, type Waiting } from "@paxc/system";
import { compactWasm, fillOutline, outlineOf, UnknownFeature, wasmImports } from "@paxc/wasm";
import { join } from "@paxc/system/path";

const NAME = "pax-cartridge";
export const BOUND_WASM = `${NAME}_bg.wasm`;

export interface BindWasmOptions extends Waiting {
  /** From `ensureWasmBindgen`. */
  readonly wasmBindgen: string;
  /** The output of `compileApp`, or one of the modules in it. */
  readonly input: string | Uint8Array;
  /** Receives pax-cartridge.js, its .d.ts, pax-cartridge_bg.wasm and snippets/. It is replaced whole. */
  readonly outDir: string;
  /** True for debug and profiling builds. */
  readonly keepNames: boolean;
  /** True for debug builds: wasm-bindgen is then shown only the functions that concern it, which is much faster. */
  readonly mayKeepDeadCode: boolean;
}

/** Makes the JavaScript module and the wasm that a browser loads. */
export async function bindWasm(options: BindWasmOptions): Promise<void> {
  const { outDir, keepNames, mayKeepDeadCode } = options;
  await replaceFolder(outDir, async (staged) => {
    const file = join(staged, BOUND_WASM);
    const filled = mayKeepDeadCode && keepNames ? await bindOutline(options, staged) : undefined;
    if (filled) return writeFile(file, filled);

    const failure = await runWasmBindgen(options, options.input, staged);
    if (failure !== undefined) throw new ToolError(`wasm-bindgen failed: ${failure}`);
    const wasm = readBytes(file);
    // Checked afterwards, as wasm-bindgen drops the imports that only dead code uses.
    checkImports(wasm);
    if (!keepNames) writeFile(file, compactWasm(wasm));
  });
}

/** Gives the cause, if it fails. */
export async function runWasmBindgen(
  { wasmBindgen, keepNames, signal }: Pick<BindWasmOptions, "wasmBindgen" | "keepNames" | "signal">,
  input: string | Uint8Array,
  outDir: string,
): Promise<string | undefined> {
  const file = typeof input === "string" ? input : join(outDir, "input.wasm");
  if (typeof input !== "string") writeFile(file, input);
  const options = ["--target", "web", "--remove-producers-section", "--out-name", NAME];
  const names = keepNames ? [] : ["--no-demangle", "--remove-name-section"];
  const result = await run(wasmBindgen, [...options, ...names, "--out-dir", outDir, file], { signal });
  if (file !== input) remove(file);
  return result.ok ? undefined : (result.killedBy ?? result.stderr.trim());
}

/** Gives nothing if the whole module has to be bound, which also finds the real cause of a failure. */
async function bindOutline(options: BindWasmOptions, outDir: string): Promise<Uint8Array | undefined> {
  const linked = typeof options.input === "string" ? readBytes(options.input) : options.input;
  if (undefinedSymbols(linked).length > 0) return undefined;
  try {
    const outline = outlineOf(linked);
    if ((await runWasmBindgen(options, outline.bytes, outDir)) !== undefined) return undefined;
    return fillOutline(outline, readBytes(join(outDir, BOUND_WASM)));
  } catch (error) {
    if (error instanceof UnknownFeature) return undefined;
    throw error;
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
