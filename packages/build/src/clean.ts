import { UsageError } from "@paxc/diagnostics";
import { remove } from "@paxc/toolchain";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { realPathOf } from "./engine/disk.ts";
import { appFolder } from "./cache/housekeeping.ts";

/**
 * Removes a project's `.pax` and what the cache remembers of its builds, and gives the folders that were
 * there. The engine stays, since all projects share it; so does an ejected interface, which is source.
 */
export function cleanProject(folder: string): string[] {
  const directory = realPathOf(folder);
  if (!existsSync(join(directory, "Cargo.toml")))
    throw new UsageError(`there is no Cargo.toml in ${directory}`);
  const present = [join(directory, ".pax"), appFolder(directory)].filter((path) => existsSync(path));
  present.forEach(remove);
  return present;
}
