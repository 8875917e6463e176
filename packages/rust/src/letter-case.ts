import { join } from "node:path/posix";
import type { Sources } from "./crate-graph.ts";

/** A search for a missing file lists whole folders, so only the first so many missing files get one. */
export const MOST_FILE_SEARCHES = 20;

/** The file that `path` would name on a file system that ignores letter case, as those of macOS and Windows do. */
export function pathIgnoringCase(sources: Sources, path: string): string | undefined {
  let found = path.startsWith("/") ? "/" : ".";
  for (const segment of path.split("/").filter(Boolean)) {
    const names = sources.list(found)?.map((name) => name.replace(/\/$/, "")) ?? [];
    const isExact = segment === ".." || names.includes(segment);
    const name = isExact ? segment : names.find((name) => name.toLowerCase() === segment.toLowerCase());
    if (name === undefined) return undefined;
    found = join(found, name);
  }
  return found === path ? undefined : found;
}
