import { configuredRustcOf, type CargoFiles } from "@paxc/cargo-model";
import { exists, listFolder, readIfPresent, realPathOf } from "@paxc/system";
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
  return configuredRustcOf(DISK, directory, { env: process.env, home: cargoHome() });
}
