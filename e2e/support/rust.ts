import { execaSync } from "execa";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

export const cargoHome = process.env["CARGO_HOME"] ?? join(homedir(), ".cargo");

/** With cargo's own folder, since a Rust that set-up has just installed is not yet on PATH. */
const folders = [...(process.env["PATH"] ?? "").split(delimiter), join(cargoHome, "bin")];

/** The environment of a command that needs cargo or rustc. */
export const rustEnv = { PATH: folders.join(delimiter) };

let wasmFolder: string | undefined;

/** The folder of the first rustc that can build for the web, which need not be the first on PATH. */
export function wasmRustFolder(): string {
  wasmFolder ??= folders.find((folder) => {
    if (!existsSync(join(folder, "rustc"))) return false;
    const args = ["--print", "target-libdir", "--target", "wasm32-unknown-unknown"];
    return existsSync(execaSync(join(folder, "rustc"), args, { reject: false }).stdout);
  });
  if (!wasmFolder) throw new Error("No rustc has the wasm32 target. Run `node scripts/setup.js`.");
  return wasmFolder;
}
