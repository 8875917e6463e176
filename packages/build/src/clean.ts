import { exists, realPathOf, remove } from "@paxc/system";
import { join } from "@paxc/system/path";
import { projectFolder } from "@paxc/store";
import { requireCrate } from "./require-crate.ts";

/**
 * Removes a project's `.pax` and what the cache remembers of its builds, and gives the folders that were
 * there. The engine stays, since all projects share it; so does an ejected interface, which is source.
 */
export function cleanProject(folder: string): string[] {
  const directory = realPathOf(folder);
  requireCrate(directory);
  const present = [join(directory, ".pax"), projectFolder(directory)].filter((path) => exists(path));
  present.forEach(remove);
  return present;
}
