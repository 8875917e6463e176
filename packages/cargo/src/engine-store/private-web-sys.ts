import { listFilesUnder, readBytes, writeFile } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { Unit } from "../resolve/unit-graph.ts";

const FEATURE_FILE = /^src\/features\/gen_(\w+)\.rs$/;
const ENUM_ATTRIBUTE = /^#\[wasm_bindgen\](?=\r?\n(?:#\[.*\r?\n)*pub enum )/gm;

/**
 * Makes the engine's web-sys fit to be linked beside a second copy, and gives what the wrapper needs to compile
 * it so. wasm-bindgen's macro names its symbols after the package's version, so that gets a suffix. Its command
 * refuses two enums of one name unless one is private, so those are marked, in a copy of the files in use.
 */
export function privateWebSys(
  { version, features }: Unit,
  directory: string,
  sources: string,
): { readonly sources: string; readonly env: readonly string[] } {
  for (const path of listFilesUnder(directory)) {
    const feature = FEATURE_FILE.exec(path)?.[1];
    if (feature !== undefined && !features.includes(feature)) continue;
    const bytes = readBytes(join(directory, path));
    writeFile(
      join(sources, path),
      feature ? bytes.toString().replace(ENUM_ATTRIBUTE, "#[wasm_bindgen(private)]") : bytes,
    );
  }
  return { sources, env: [`CARGO_PKG_VERSION=${version}+paxc`] };
}
