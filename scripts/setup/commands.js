import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

export const isWindows = process.platform === "win32";

export class SetupError extends Error {}

export function announce(message) {
  console.error(`setup: ${message}`);
}

/** Every program of that name on PATH, then in cargo's folder, where paxc looks too. */
export function programs(name) {
  const cargoBin = join(process.env.CARGO_HOME || join(homedir(), ".cargo"), "bin");
  const folders = new Set([...(process.env.PATH ?? "").split(delimiter).filter(Boolean), cargoBin]);
  return [...folders]
    .map((folder) => join(folder, isWindows ? `${name}.exe` : name))
    .filter((path) => existsSync(path));
}

/** On Windows, npm is a script for cmd.exe. It names its own code to all that it runs, and comes with Node. */
function withoutShell([command, ...args]) {
  if (!isWindows || command !== "npm") return [command, ...args];
  const named = process.env.npm_execpath;
  const bundled = join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js");
  return [process.execPath, named?.endsWith("npm-cli.js") ? named : bundled, ...args];
}

/** Runs a command in the user's sight. Its output goes to standard error, as it is progress and no result. */
export function attempt(words, options = {}) {
  const [command, ...args] = withoutShell(words);
  return spawnSync(command, args, { cwd: repository, stdio: ["inherit", 2, 2], ...options }).status === 0;
}

export function mustRun(command, options) {
  if (!attempt(command, options)) throw new SetupError(`this failed: ${asShell(command)}`);
}

/** What a command prints, or undefined if it fails. */
export function answerOf([command, ...args]) {
  // Asking must not make rustup download a toolchain.
  const env = { ...process.env, RUSTUP_AUTO_INSTALL: "0" };
  const { status, stdout } = spawnSync(command, args, { cwd: repository, env, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

export function asShell(command) {
  return command
    .map((word) => (/^[\w./=+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(" ");
}
