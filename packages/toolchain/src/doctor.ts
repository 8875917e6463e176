import { ToolError } from "@paxc/diagnostics";
import {
  cachePath,
  exists,
  isWindows,
  makeTemporaryFolder,
  remove,
  temporarySibling,
  writeFile,
  isExecutable,
  run,
} from "@paxc/system";
import { join } from "@paxc/system/path";
import { hasSdk, requireAppleHost, rustLld, sdkOf, xcodeVersion, type AppleSdk } from "./apple.ts";
import { configuredLinker } from "./configured-rustc.ts";
import {
  findToolchain,
  hasTarget,
  INSTALL_RUST,
  requireRecent,
  requireTarget,
  UPDATE_RUST,
  WASM_TRIPLE,
  type Toolchain,
} from "./rust.ts";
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
export async function doctor(
  directory: string,
  triples: readonly string[] = [WASM_TRIPLE],
): Promise<ToolCheck[]> {
  if (triples.some(sdkOf)) requireAppleHost();
  const cache = await check("cache", cacheFolder);
  // Finding Rust writes to the cache.
  if (!cache.ok) return [cache];
  const toolchain = findToolchain(directory, triples[0]!);
  const rust = await check("Rust", async () => {
    requireRecent(await toolchain);
    const { version, rustc } = await toolchain;
    return `${version} (${rustc})`;
  });
  const targets = triples.map((triple) =>
    check(triple, async () => {
      if (!rust.ok) throw new ToolError("needs Rust", `rustup target add ${triple}`);
      requireTarget(await findToolchain(directory, triple), triple);
      return "standard library installed";
    }),
  );
  const sdk = sdkOf(triples[0]!);
  const apple = sdk && rust.ok ? await appleChecks(sdk, await toolchain) : [];
  return [
    rust,
    ...(await Promise.all(targets)),
    await check(
      "C linker",
      isWindows ? () => windowsLinker(rust.ok ? toolchain : undefined, directory) : linker,
    ),
    ...apple,
    cache,
  ];
}

/** A machine without Xcode lacks nothing that a package needs. */
async function appleChecks(sdk: AppleSdk, toolchain: Toolchain): Promise<ToolCheck[]> {
  const xcode = await xcodeVersion();
  const linking = await check("Apple linker", () => {
    if (hasSdk(sdk, xcode)) return `Apple's, with the ${sdk} SDK`;
    if (!isExecutable(rustLld(toolchain)))
      throw new ToolError(`there is no ${rustLld(toolchain)}`, UPDATE_RUST);
    return "Rust's lld, with generated stubs";
  });
  return [
    linking,
    { tool: "Xcode", ok: true, detail: xcode ?? "none here, so a build ends with the Xcode project" },
  ];
}

export interface SetupOptions {
  readonly triples?: readonly string[];
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
  /** Told what is being installed. */
  readonly onStatus?: (line: string) => void;
}

/** Installs each standard library that no toolchain has, and returns what {@link doctor} then finds. */
export async function setup(directory: string, options: SetupOptions = {}): Promise<ToolCheck[]> {
  const { triples = [WASM_TRIPLE], timeoutMs = 180_000, signal, onStatus } = options;
  if (triples.some(sdkOf)) requireAppleHost();
  const [rustup] = findExecutables("rustup");
  for (const triple of triples) {
    if (!rustup || hasTarget(await findToolchain(directory, triple), triple)) continue;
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
  return doctor(directory, triples);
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
    const probe = temporarySibling(join(folder, "probe"));
    writeFile(probe, "");
    remove(probe);
    return folder;
  } catch {
    const remedy = isWindows
      ? String.raw`setx PAXC_CACHE_DIR "%USERPROFILE%\.paxc-cache"`
      : 'export PAXC_CACHE_DIR="$HOME/.paxc-cache"';
    throw new ToolError(`cannot write to ${folder}`, remedy);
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

/** rustc finds Microsoft's linker by itself, and not on PATH, so only a link can tell. */
async function windowsLinker(found: Promise<Toolchain> | undefined, directory: string): Promise<string> {
  if (!found) throw new ToolError("needs Rust", INSTALL_RUST);
  const { rustc, host } = await found;
  const named = configuredLinker(directory, host);
  const folder = makeTemporaryFolder();
  try {
    writeFile(join(folder, "main.rs"), "fn main() {}");
    const { ok } = await run(rustc, ["main.rs", ...(named ? [`-Clinker=${named}`] : [])], { cwd: folder });
    if (ok) return named ?? `Rust's default for ${host}`;
    throw new ToolError(
      "rustc cannot link a program, as it must for build scripts and macros",
      installLinker(),
    );
  } finally {
    remove(folder);
  }
}

export function installLinker(): string {
  if (isWindows)
    return 'winget install Microsoft.VisualStudio.2022.BuildTools --override "--passive --add Microsoft.VisualStudio.Workload.VCTools --includeRecommended"';
  if (process.platform === "darwin") return "xcode-select --install";
  if (exists("/etc/alpine-release")) return "sudo apk add build-base";
  if (exists("/etc/arch-release")) return "sudo pacman -S base-devel";
  if (exists("/etc/redhat-release")) return "sudo dnf install gcc";
  return "sudo apt-get install build-essential";
}
