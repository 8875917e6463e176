import { ToolError } from "@paxc/diagnostics";
import {
  ancestorsOf,
  cachePath,
  digestOfFile,
  exists,
  isExecutable,
  isWindows,
  listNames,
  keyOf,
  programName,
  readIfPresent,
  readRecord,
  realPathOf,
  run,
  stampOf,
  writeRecord,
} from "@paxc/system";
import { dirname, join, native, portable, resolve } from "@paxc/system/path";
import { configuredRustc } from "./configured-rustc.ts";
import { findExecutables, rustupHome } from "./search.ts";

export const WASM_TRIPLE = "wasm32-unknown-unknown";
export const INSTALL_RUST: string = isWindows
  ? "winget install Rustlang.Rustup"
  : "curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh";
export const UPDATE_RUST = "rustup update";
/** The oldest 1.x that builds our macro crate. */
const OLDEST_MINOR = 88;

export interface Toolchain {
  /** The compiler itself, not rustup's proxy for it. */
  readonly rustc: string;
  readonly cargo: string;
  readonly sysroot: string;
  /** Such as `1.96.0`. */
  readonly version: string;
  /** The triple of this machine. */
  readonly host: string;
  /** The same for the same compiler, wherever it is installed. */
  readonly id: string;
}

/**
 * The toolchain that cargo would use in `directory`; or, if that cannot build for `triple` and the project pins
 * none, another installed one that can. Reading a project needs no standard library, so the result may still
 * lack it: see {@link requireTarget}. Once the answers are cached, this starts no process.
 */
export async function findToolchain(directory: string, triple: string): Promise<Toolchain> {
  const named = configuredRustc(directory);
  const [first, ...others] = named ? [findExecutables(named)[0] ?? resolve(named)] : findExecutables("rustc");
  if (first === undefined)
    throw new ToolError("Rust is not installed: there is no rustc on PATH", INSTALL_RUST);

  const pin = toolchainFiles(directory).find(exists);
  const preferred = await identify(first, directory, pin, named !== undefined);
  if (canBuild(preferred, triple) || pin || named || process.env["RUSTUP_TOOLCHAIN"]) return preferred;

  for (const rustc of [...others, ...rustupCompilers(triple), "/usr/bin/rustc"].filter(isExecutable)) {
    const other = await identify(rustc, directory, pin, false).catch(() => undefined);
    if (other && canBuild(other, triple)) return other;
  }
  return preferred;
}

/** Every place where a file would pin the toolchain of `directory`, nearest first. */
export function toolchainFiles(directory: string): string[] {
  return ancestorsOf(directory).flatMap((folder) => [
    join(folder, "rust-toolchain"),
    join(folder, "rust-toolchain.toml"),
  ]);
}

export function hasTarget({ sysroot }: Pick<Toolchain, "sysroot">, triple: string): boolean {
  const libraries = join(sysroot, "lib/rustlib", triple, "lib");
  return listNames(libraries).some((name) => name.startsWith("libstd-"));
}

function isRecent({ version }: Toolchain): boolean {
  return Number(version.split(".")[1]) >= OLDEST_MINOR;
}

function canBuild(toolchain: Toolchain, triple: string): boolean {
  return isRecent(toolchain) && hasTarget(toolchain, triple);
}

export function requireRecent(toolchain: Toolchain): void {
  if (isRecent(toolchain)) return;
  const { version, rustc } = toolchain;
  throw new ToolError(
    `Rust ${version} (${rustc}) is too old: 1.${OLDEST_MINOR} or later is needed`,
    UPDATE_RUST,
  );
}

export function requireTarget(toolchain: Toolchain, triple: string): void {
  if (hasTarget(toolchain, triple)) return;
  throw new ToolError(
    `Rust ${toolchain.version} (${toolchain.rustc}) has no standard library for ${triple}`,
    `rustup target add ${triple}`,
  );
}

/** Clippy takes its settings from the nearest of these, at or above a crate's folder. */
export const CLIPPY_FILES = ["clippy.toml", ".clippy.toml"];

/** rustup's name for what holds each program. */
const COMPONENTS = { rustdoc: "rustc", "clippy-driver": "clippy" } as const;
export type RustTool = keyof typeof COMPONENTS;

/** Only the toolchain's own copy can read its libraries. */
export function toolOf({ sysroot, version, rustc }: Toolchain, name: RustTool): string {
  const path = join(sysroot, "bin", programName(name));
  if (isExecutable(path)) return path;
  throw new ToolError(
    `Rust ${version} (${rustc}) has no ${name}`,
    `rustup component add ${COMPONENTS[name]}`,
  );
}

/** What `rustc --print cfg` prints, cached. */
export async function printCfg(
  toolchain: Toolchain,
  triple: string,
  flags: readonly string[],
): Promise<readonly string[]> {
  const record = cachePath("toolchains", `cfg-${keyOf(toolchain.id, triple, flags)}`);
  const known = readRecord<string[]>(record);
  if (known) return known;
  const { ok, stdout, stderr } = await run(toolchain.rustc, ["--print=cfg", "--target", triple, ...flags]);
  if (!ok) throw new ToolError(`rustc refuses \`${[triple, ...flags].join(" ")}\`:\n${stderr.trim()}`);
  const cfg = stdout.trim().split("\n");
  writeRecord(record, cfg);
  return cfg;
}

function rustupCompilers(triple: string): string[] {
  const folder = join(rustupHome(), "toolchains");
  // In reverse, `stable` comes before `nightly`, and a newer release before an older.
  const names = listNames(folder).reverse();
  return names
    .map((name) => join(folder, name))
    .filter((sysroot) => hasTarget({ sysroot }, triple))
    .map((sysroot) => join(sysroot, "bin", programName("rustc")));
}

/** `isNamed`: the user chose this very program, which may be a wrapper, so it is not looked through. */
async function identify(
  rustc: string,
  directory: string,
  pin: string | undefined,
  isNamed: boolean,
): Promise<Toolchain> {
  // All that rustup's proxy chooses by.
  const settings = readIfPresent(join(rustupHome(), "settings.toml"))?.toString() ?? "";
  // On Windows it writes a folder in single quotes, behind `\\?\`.
  const keyFor = (folder: string) => (isWindows ? `${native(folder)}'` : JSON.stringify(folder));
  const overrides = ancestorsOf(directory).filter((folder) => settings.includes(keyFor(folder)));
  const choice = [settings, overrides, pin && [pin, digestOfFile(pin)], process.env["RUSTUP_TOOLCHAIN"]];
  const record = cachePath(
    "toolchains",
    `rustc-${keyOf(rustc, stampOf(rustc), rustupHome(), choice, isNamed)}`,
  );

  const known = readRecord<{ toolchain: Toolchain; stamp: string }>(record);
  if (known && known.stamp === stampOf(known.toolchain.rustc) && isExecutable(known.toolchain.cargo)) {
    return known.toolchain;
  }
  const toolchain = await interrogate(rustc, directory, pin, isNamed);
  writeRecord(record, { toolchain, stamp: stampOf(toolchain.rustc) });
  return toolchain;
}

async function interrogate(
  command: string,
  cwd: string,
  pin: string | undefined,
  isNamed: boolean,
): Promise<Toolchain> {
  const ask = async (question: string): Promise<string> => {
    // Left to itself, rustup would silently download a whole toolchain here.
    const answer = await run(command, [question], {
      cwd,
      env: { RUSTUP_AUTO_INSTALL: "0" },
      timeoutMs: 60_000,
    });
    if (answer.ok) return answer.stdout.trim();
    throw new ToolError(
      `${command} does not run${pin ? ` with the toolchain that ${pin} names` : ""}:\n${answer.stderr.trim()}`,
      pin ? "rustup toolchain install" : "rustup default stable",
    );
  };
  const [description, sysroot] = await Promise.all([ask("-vV"), ask("--print=sysroot").then(portable)]);
  const field = (name: string): string => new RegExp(`^${name}: (.*)$`, "m").exec(description)?.[1] ?? "";
  const beside = (name: string): string[] =>
    [join(sysroot, "bin"), dirname(command)].map((folder) => join(folder, programName(name)));

  const cargo = [...beside("cargo"), ...findExecutables("cargo")].find(isExecutable);
  if (!cargo) throw new ToolError(`there is no cargo beside ${command} or on PATH`, INSTALL_RUST);
  const rustc = isNamed ? command : (beside("rustc").find(isExecutable) ?? command);
  // A script of the user's describes itself as the compiler that it calls, but may give that other flags.
  const isScript = isNamed && realPathOf(command) !== realPathOf(join(sysroot, "bin", programName("rustc")));
  const id = isScript ? keyOf(description, digestOfFile(command)) : keyOf(description);
  return { rustc, cargo, sysroot, version: field("release"), host: field("host"), id };
}
