import type { ReadableTree } from "@paxc/task-inputs";
import { join } from "node:path/posix";

/** The path of a folder's settings for Turborepo, which may not exist yet. */
export function configIn(tree: ReadableTree, folder: string): string {
  const withComments = join(folder, "turbo.jsonc");
  return tree.read(withComments) === undefined ? join(folder, "turbo.json") : withComments;
}
