import {
  configuredRustcOf,
  ConfigValues,
  configVariable,
  readConfigFiles,
  stringAt,
  type CargoFiles,
} from "@paxc/cargo-model";
import { exists, listFolder, readIfPresent, realPathOf } from "@paxc/system";
import { portable } from "@paxc/system/path";
import { cargoHome } from "./search.ts";

const DISK: CargoFiles = {
  virtualPath: (path) => path,
  read: (path) => (exists(path) ? readIfPresent(path)?.toString() : undefined),
  list: listFolder,
  exists,
  followLinks: realPathOf,
};

/** `RUSTC` or `build.rustc` for a folder: an absolute path, or a name to look for on PATH. */
export function configuredRustc(directory: string): string | undefined {
  return configuredRustcOf(DISK, portable(directory), { env: process.env, home: cargoHome() });
}

/** The linker that cargo's variables or configuration name for a triple. */
export function configuredLinker(directory: string, triple: string): string | undefined {
  const { layers } = readConfigFiles(DISK, portable(directory), { home: cargoHome() });
  const settings = new ConfigValues(layers, {}, directory).merged();
  return (
    process.env[configVariable("target", triple, "linker")] ?? stringAt(settings, "target", triple, "linker")
  );
}
