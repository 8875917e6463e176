// Gives cargo-model's reader this machine's variables, cargo home and compiler.
import {
  cargoConfigOf,
  cargoVariables,
  configuredRustcOf,
  type CargoConfig,
  type CargoFiles,
} from "@paxc/cargo-model";
import { cargoHome, printCfg, type Toolchain } from "@paxc/toolchain";
import { diskSources } from "./disk-sources.ts";

export type { CargoConfig };

/** The variables that change what cargo resolves or builds. */
export function cargoEnvironment(): [string, string | undefined][] {
  return cargoVariables(process.env);
}

export function readCargoConfig(
  directory: string,
  sources: CargoFiles,
  toolchain: Toolchain,
  triple: string,
): Promise<CargoConfig> {
  const machine = { env: process.env, home: cargoHome(), cargoVersion: toolchain.version };
  return cargoConfigOf(sources, directory, machine, {
    triple,
    cfg: (flags) => printCfg(toolchain, triple, flags),
  });
}

/** `RUSTC` or `build.rustc` for a folder: an absolute path, or a name to look for on PATH. It starts no process. */
export function configuredRustc(
  directory: string,
  sources: CargoFiles = diskSources(directory),
): string | undefined {
  return configuredRustcOf(sources, directory, { env: process.env, home: cargoHome() });
}
