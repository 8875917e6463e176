import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { announce, answerOf, attempt, isWindows, programs, repository, SetupError } from "./commands.js";
import { installFromSystem, packageManager } from "./system.js";

export const WASM = "wasm32-unknown-unknown";
/** The oldest 1.x that builds our crates. */
const OLDEST_MINOR = Number(
  /^rust-version = "1\.(\d+)/m.exec(readFileSync(join(repository, "crates/pax-macro/Cargo.toml"), "utf8"))[1],
);
/** Where it cannot download, rustup may wait for ever rather than fail. */
const TARGET_TIMEOUT_MS = 120_000;
const TOOLCHAIN_TIMEOUT_MS = 600_000;

export async function ensureLinker() {
  // rustc finds Microsoft's by itself, and paxc says how to install it if there is none.
  if (isWindows) return;
  if (process.platform === "darwin") {
    // macOS always has a cc, which only offers to install the real one.
    if (answerOf(["xcode-select", "-p"])) return;
    throw new SetupError(
      "install Apple's linker with this command, then run set-up again:\n  xcode-select --install",
    );
  }
  if (programs("cc").length > 0) return;
  await installFromSystem("a C linker", {
    "apt-get": ["gcc", "libc6-dev"],
    dnf: ["gcc"],
    pacman: ["gcc"],
    zypper: ["gcc"],
    apk: ["gcc", "musl-dev"],
  });
}

export async function ensureRust() {
  if (compilers().some(isRecent)) return;
  if (programs("rustup").length === 0) await installRustup();
  else installStable();
  if (!compilers().some(isRecent)) await installDebianRust(WASM);
}

export async function ensureTarget(triple) {
  const isReady = () => compilerFor(triple) !== undefined;
  if (isReady()) return;
  rustup(`the standard library for ${triple}`, ["target", "add", triple], TARGET_TIMEOUT_MS);
  // A mirror may have the source, and only some of the targets.
  if (
    !isReady() &&
    !isWindows &&
    rustup("its source instead", ["component", "add", "rust-src"], TARGET_TIMEOUT_MS)
  )
    attempt(fromSource(triple, programs("rustc")[0]));
  if (!isReady()) await installDebianRust(triple);
}

/** The tests read Mach-O files with them. */
export async function ensureLlvmTools() {
  const isBundled = (rustc) =>
    existsSync(join(answerOf([rustc, "--print=target-libdir"]) ?? "", "../bin/llvm-objdump"));
  const isReady = () => compilers().some(isBundled) || programs("llvm-objdump").length > 0;
  if (isReady()) return;
  rustup("LLVM's tools", ["component", "add", "llvm-tools"], TARGET_TIMEOUT_MS);
  if (!isReady())
    await installFromSystem("LLVM's tools", { "apt-get": ["llvm"], dnf: ["llvm"], pacman: ["llvm"] });
}

export async function ensureLinters() {
  const isReady = () =>
    ["cargo-clippy", "rustfmt"].every((name) => programs(name).some((path) => answerOf([path, "--version"])));
  if (isReady()) return;
  rustup("clippy and rustfmt", ["component", "add", "clippy", "rustfmt"], TARGET_TIMEOUT_MS);
  if (!isReady())
    await installFromSystem("clippy and rustfmt", { "apt-get": ["rust-web-clippy", "rustfmt-web"] });
}

export async function ensureRustAnalyzer() {
  const hasSources = () =>
    existsSync(
      join(answerOf([compilerFor(WASM), "--print=sysroot"])?.trim() ?? "", "lib/rustlib/src/rust/library"),
    );
  const isReady = () =>
    programs("rust-analyzer").some((path) => answerOf([path, "--version"])) && hasSources();
  if (isReady()) return;
  rustup("rust-analyzer", ["component", "add", "rust-analyzer", "rust-src"], TARGET_TIMEOUT_MS);
  if (!isReady())
    await installFromSystem("rust-analyzer", { "apt-get": ["rust-web-analyzer", "rust-web-src"] });
}

/** paxc picks among the same ones. */
export function compilers() {
  return [...programs("rustc"), "/usr/bin/rustc"].filter((path) => existsSync(path));
}

export function compilerFor(triple) {
  return compilers().find((rustc) => hasTarget(rustc, triple) && isRecent(rustc));
}

function isRecent(rustc) {
  return Number(/^rustc 1\.(\d+)/.exec(answerOf([rustc, "--version"]) ?? "")?.[1]) >= OLDEST_MINOR;
}

function hasTarget(rustc, triple) {
  const folder = answerOf([rustc, "--print=target-libdir", "--target", triple]);
  return (
    folder !== undefined &&
    existsSync(folder) &&
    readdirSync(folder).some((name) => name.startsWith("libstd-"))
  );
}

function rustup(what, args, timeout) {
  const [program] = programs("rustup");
  if (!program) return false;
  announce(`installing ${what}: rustup ${args.join(" ")}`);
  return attempt([program, ...args], { timeout });
}

function installStable() {
  const args = ["toolchain", "install", "stable", "--profile=minimal", "--no-self-update", "--target", WASM];
  if (!rustup("a recent Rust", args, TOOLCHAIN_TIMEOUT_MS) || compilers().some(isRecent)) return;
  // The user's default toolchain is theirs to choose, so only this folder gets the new one.
  rustup("it as this folder's toolchain", ["override", "set", "stable"], TARGET_TIMEOUT_MS);
}

async function installRustup() {
  if (isWindows) {
    announce("installing Rust with rustup, into your own folder: winget install Rustlang.Rustup");
    attempt(["winget", "install", "--exact", "--id", "Rustlang.Rustup"], { timeout: TOOLCHAIN_TIMEOUT_MS });
    return;
  }
  if (programs("curl").length + programs("wget").length === 0) {
    const curl = ["curl", "ca-certificates"];
    await installFromSystem("curl, for rustup", {
      "apt-get": curl,
      dnf: curl,
      pacman: curl,
      zypper: curl,
      apk: curl,
    });
  }
  announce("installing Rust with rustup, into ~/.rustup and ~/.cargo");
  const download =
    programs("curl").length > 0
      ? ["curl", "--proto", "=https", "-sSf", "-m", "30"]
      : ["wget", "-T30", "-t1", "-qO-"];
  const installer = answerOf([...download, "https://sh.rustup.rs"]);
  if (!installer) return;
  attempt(["sh", "-s", "--", "-y", "--no-modify-path", "--profile", "minimal", "--target", WASM], {
    input: installer,
    stdio: ["pipe", 2, 2],
    timeout: TOOLCHAIN_TIMEOUT_MS,
  });
  const [rustc] = programs("rustc");
  if (rustc) announce(`to use Rust yourself, add ${dirname(rustc)} to PATH; paxc finds it there anyway`);
}

/** Debian packages a recent Rust and the source of its standard library, from which one for any target can be built. */
async function installDebianRust(triple) {
  if (packageManager() !== "apt-get") {
    const command = `rustup toolchain install stable --target ${triple}`;
    throw new SetupError(
      `install Rust 1.${OLDEST_MINOR} or later (https://rustup.rs), then its target:\n  ${command}`,
    );
  }
  announce(`rustup could not provide Rust for ${triple}, so Debian's packages will`);
  const packages = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"];
  const commands = [fromSource(triple, "/usr/bin/rustc")];
  await installFromSystem(`Rust and its standard library for ${triple}`, { "apt-get": packages }, commands);
}

function fromSource(triple, rustc) {
  return ["bash", join(repository, "scripts/std-from-source.sh"), triple, rustc];
}
