import { cachePath, keyOf, writeFileAtomic } from "@paxc/system";
import { join } from "@paxc/system/path";
import { ageOf, MINUTE } from "./folders.ts";

export const PROJECTS_FOLDER = "projects";
/** Holds the project's path. Its modification time is that of the last build, to within a minute. */
export const OWNER_FILE = "project";

/** Where the cache keeps a project's step records, intermediate files and cargo's target folder. */
export function projectFolder(directory: string): string {
  return cachePath(PROJECTS_FOLDER, keyOf(directory));
}

/** As {@link projectFolder}, but creates it and marks it as in use. */
export function useProjectFolder(directory: string): string {
  const folder = projectFolder(directory);
  const owner = join(folder, OWNER_FILE);
  if (ageOf(owner) > MINUTE) writeFileAtomic(owner, directory);
  return folder;
}
