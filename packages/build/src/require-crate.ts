import { UsageError } from "@paxc/diagnostics";
import { statIfPresent } from "@paxc/system";
import { join } from "@paxc/system/path";

/** Naming the wrong folder is a slip of usage, not a fault of some project's. */
export function requireCrate(directory: string): void {
  if (!statIfPresent(directory)?.isDirectory()) throw new UsageError(`there is no folder ${directory}`);
  if (!statIfPresent(join(directory, "Cargo.toml"))) {
    throw new UsageError(
      `there is no Cargo.toml in ${directory}; run paxc in a Pax crate's folder, or name that folder`,
    );
  }
}
