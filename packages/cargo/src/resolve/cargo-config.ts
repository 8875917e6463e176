// Gives cargo-model's reader this machine's variables, cargo home and compiler.
import { cargoConfigOf, cargoVariables, type CargoConfig, type CargoFiles } from "@paxc/cargo-model";
import { cargoHome, printCfg, type Toolchain } from "@paxc/toolchain";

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
