// Installs Wine, and Windows builds of Node and Rust. Each part is kept, and so is installed once.
import { execa } from "execa";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { announce, programs, SetupError } from "../../../scripts/setup/commands.js";
import { entering, inRoot, PREFIX, PROJECTS, ROOT, TRUSTED } from "./root.ts";

const DEBIAN = "trixie";
const NODE = "22.22.2";
const RUST = "1.93.1";
const WASM = "wasm32-unknown-unknown";
const LIBRARIES = ["kernel32", "ntdll", "userenv", "ws2_32", "dbghelp", "advapi32", "bcrypt", "ucrt"];

const shown = { stdio: ["ignore", 2, 2] } as const;
const inside = (...command: string[]) => execa(...entering(command), shown);

async function once(name: string, what: string, install: () => Promise<unknown>): Promise<void> {
  const mark = inRoot(`.installed-${name}`);
  if (existsSync(mark)) return;
  announce(`installing ${what}, into ${ROOT}`);
  await install();
  writeFileSync(mark, "");
}

function fromConda(folder: string, ...args: string[]) {
  rmSync(inRoot("tools", folder), { recursive: true, force: true });
  const where = ["--prefix", inRoot("tools", folder), "--override-channels", "--channel", "conda-forge"];
  return execa("micromamba", ["create", "--yes", "--quiet", ...where, ...args], shown);
}

/** Wine's cmd.exe prints the comment that begins npm's script, which Windows' does not. */
async function silenceNpm(): Promise<void> {
  const script = inRoot("tools/node/npm.cmd");
  writeFileSync(script, readFileSync(script, "utf8").replace(/^::.*\r?\n/, ""));
}

async function installRust(): Promise<void> {
  await fromConda("rust", "--platform=win-64", `rust=${RUST}`);
  await fromConda("std", "--no-deps", `rust-std-${WASM}=${RUST}`);
  cpSync(inRoot("tools/std/lib/rustlib", WASM), inRoot("tools/rust/Library/lib/rustlib", WASM), {
    recursive: true,
  });
}

async function makePrefix(): Promise<void> {
  await inside("wine", "wineboot", "--init");
  mkdirSync(inRoot(PROJECTS), { recursive: true });
  rmSync(inRoot(PREFIX, "dosdevices/d:"), { force: true });
  symlinkSync(PROJECTS, inRoot(PREFIX, "dosdevices/d:"));
}

async function makeLibraries(): Promise<void> {
  mkdirSync(inRoot("tools/lib"), { recursive: true });
  for (const [from, to] of [...LIBRARIES.map((name) => [name, name]), ["ucrt", "msvcrt"]])
    copyFileSync(inRoot(`usr/x86_64-w64-mingw32/lib/lib${from}.a`), inRoot(`tools/lib/${to}.lib`));
  copyFileSync(fileURLToPath(new URL("./startup.rs", import.meta.url)), inRoot("tools/startup.rs"));
  const files = ["-o", "Z:/tools/startup.obj", "Z:/tools/startup.rs"];
  await inside("wine", "rustc", "--crate-type=lib", "--emit=obj", ...files);
}

async function refuseLongCommands(): Promise<void> {
  const library = "tools/bcryptprimitives.dll";
  copyFileSync(
    fileURLToPath(new URL("./long_commands.rs", import.meta.url)),
    inRoot("tools/long_commands.rs"),
  );
  const flags = [
    "--crate-type=cdylib",
    "--edition=2021",
    "-O",
    "-Cpanic=abort",
    "-Clinker=rust-lld",
    "-lucrt",
  ];
  await inside("wine", "rustc", ...flags, "-o", `Z:/${library}`, "Z:/tools/long_commands.rs");
  copyFileSync(inRoot(library), inRoot("tools/rust/Library/bin", basename(library)));
}

export async function installWine(): Promise<void> {
  if (process.platform !== "linux" || process.arch !== "x64" || process.getuid?.() !== 0)
    throw new SetupError("this suite runs on Windows, or under Wine as the user root on Linux for x86-64");
  if (programs("micromamba").length === 0)
    throw new SetupError("install micromamba, which fetches Node and Rust for Windows, then run this again");

  await once(DEBIAN, "Debian", async () => {
    rmSync(ROOT, { recursive: true, force: true });
    await execa("debootstrap", ["--variant=minbase", DEBIAN, ROOT], shown);
  });
  mkdirSync(inRoot("etc/ssl/certs"), { recursive: true });
  for (const file of ["/etc/hosts", "/etc/resolv.conf", TRUSTED].filter(existsSync))
    copyFileSync(file, inRoot(file));
  await once("wine", "Wine", () =>
    inside("apt-get", "install", "-y", "--no-install-recommends", "wine", "wine64", "mingw-w64-x86-64-dev"),
  );
  await once(`node-${NODE}`, "Node for Windows", () =>
    fromConda("node", "--platform=win-64", `nodejs=${NODE}`),
  );
  await once(`npm-${NODE}`, "npm's script for Wine", silenceNpm);
  await once(`rust-${RUST}`, "Rust for Windows", installRust);
  await once("prefix", "Wine's drives", makePrefix);
  await once(`libraries-${RUST}`, "the libraries that Rust links with", makeLibraries);
  await once(`commands-${RUST}`, "Windows' limit on a command line", refuseLongCommands);
}
