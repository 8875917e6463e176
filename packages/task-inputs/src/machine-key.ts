import { parseToml, tableAt, valueAt } from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import {
  ALL_APPLE_TRIPLES,
  cargoHome,
  defaultStage,
  findToolchain,
  macArchitecture,
  WASM_TRIPLE,
  xcodeVersion,
} from "@paxc/toolchain";
import { digestOf } from "./cargo-digest.ts";
import { DiskTree } from "./disk-tree.ts";

/**
 * What this machine contributes to a build in `directory`: the compiler that paxc would pick, which need not be
 * the first on PATH, and the settings in cargo's home. Machines that are set up alike give the same key.
 */
export async function machineKey(directory: string): Promise<string> {
  return `${await compilerOf(directory, WASM_TRIPLE)} ${digestOf(homeSettings([WASM_TRIPLE]))}`;
}

/** The same for a native app, with all that decides its stage, its linker and its default architecture. */
export async function appleMachineKey(directory: string): Promise<string> {
  const xcode = await xcodeVersion();
  const compilers = [];
  for (const triple of ALL_APPLE_TRIPLES) compilers.push(await compilerOf(directory, triple));
  const machine = [process.platform, macArchitecture(), xcode];
  return `${defaultStage(xcode)} ${digestOf([machine, compilers, homeSettings(ALL_APPLE_TRIPLES)])}`;
}

async function compilerOf(directory: string, triple: string): Promise<string> {
  try {
    const { version, id } = await findToolchain(directory, triple);
    // Every nightly of a cycle has the same version.
    return version.includes("-") ? id : version;
  } catch (error) {
    // The build itself says what is missing.
    if (error instanceof ToolError) return "none";
    throw error;
  }
}

/** Mirrors and host linkers are left out: they differ by machine and do not shape the output. */
function homeSettings(triples: readonly string[]): unknown {
  const home = new DiskTree(cargoHome());
  const config = parseToml(home.read("config") ?? home.read("config.toml") ?? "").table;
  const targetFlags = Object.entries(tableAt(config, "target"))
    .filter(([target]) => triples.includes(target) || target.startsWith("cfg("))
    .flatMap(([, settings]) => valueAt(settings, "rustflags") ?? []);
  return [
    valueAt(config, "build", "rustflags"),
    targetFlags,
    config["profile"],
    config["env"],
    config["patch"],
  ];
}
