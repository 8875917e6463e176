import { ToolError } from "@paxc/diagnostics";
import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { cachePath } from "./cache.ts";
import { run } from "./run.ts";
import { findToolchain, hasTarget, requireRecent, requireTarget, WASM_TRIPLE } from "./rust.ts";
import { findExecutables } from "./search.ts";

export interface ToolCheck {
  readonly tool: string;
  readonly ok: boolean;
  /** What was found, or what is wrong. */
  readonly detail: string;
  /** The command that installs or repairs it. */
  readonly remedy?: string;
}

/** The state of everything that a build of the project in `directory` needs. It installs nothing. */
export async function doctor(directory: string, triple: string = WASM_TRIPLE): Promise<ToolCheck[]> {
  const cache = await check("cache", cacheFolder);
  // Finding Rust writes to the cache.
  if (!cache.ok) return [cache];
  const toolchain = findToolchain(directory, triple);
  const rust = await check("Rust", async () => {
    requireRecent(await toolchain);
    const { version, rustc } = await toolchain;
    return `${version} (${rustc})`;
  });
  const target = await check(triple, async () => {
    if (!rust.ok) throw new ToolError("needs Rust", `rustup target add ${triple}`);
    requireTarget(await toolchain, triple);
    return "standard library installed";
  });
  return [rust, target, await check("C linker", linker), cache];
}

export interface SetupOptions {
  readonly triple?: string;
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
  /** Told what is being installed. */
  readonly onStatus?: (line: string) => void;
}

/** Installs the target's standard library if no toolchain has it, and returns what {@link doctor} then finds. */
export async function setup(directory: string, options: SetupOptions = {}): Promise<ToolCheck[]> {
  const { triple = WASM_TRIPLE, timeoutMs = 180_000, signal, onStatus } = options;
  const [rustup] = findExecutables("rustup");
  if (rustup && !hasTarget(await findToolchain(directory, triple), triple)) {
    const args = ["target", "add", triple];
    const command = `rustup ${args.join(" ")}`;
    onStatus?.(`running ${command}`);
    const result = await run(rustup, args, { cwd: directory, signal, timeoutMs, onStderrLine: onStatus });
    if (result.timedOut) {
      throw new ToolError(
        `rustup had not finished after ${timeoutMs / 1000} s: is the network down?`,
        command,
      );
    }
    if (!result.ok) throw new ToolError(`rustup could not add ${triple}:\n${result.stderr.trim()}`, command);
  }
  return doctor(directory, triple);
}

async function check(tool: string, inspect: () => string | Promise<string>): Promise<ToolCheck> {
  try {
    return { tool, ok: true, detail: await inspect() };
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    return { tool, ok: false, detail: error.message, remedy: error.remedy };
  }
}

function cacheFolder(): string {
  const folder = cachePath();
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    throw new ToolError(`cannot write to ${folder}`, 'export PAXC_CACHE_DIR="$HOME/.paxc-cache"');
  }
}

function linker(): string {
  const [cc] = findExecutables("cc");
  if (cc) return cc;
  throw new ToolError(
    "there is no cc on PATH, and Rust links build scripts and macros with it",
    installLinker(),
  );
}

export function installLinker(): string {
  if (process.platform === "darwin") return "xcode-select --install";
  if (existsSync("/etc/alpine-release")) return "sudo apk add build-base";
  if (existsSync("/etc/arch-release")) return "sudo pacman -S base-devel";
  if (existsSync("/etc/redhat-release")) return "sudo dnf install gcc";
  return "sudo apt-get install build-essential";
}
