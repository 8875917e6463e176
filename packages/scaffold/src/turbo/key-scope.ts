import { stringsAt } from "@paxc/cargo-model";
import { KEYS, PREVIEW_TASKS, type Crate, type KeyName, type ReadableTree } from "@paxc/task-inputs";
import { readJson } from "../edit-json.ts";
import { configIn } from "./config-file.ts";

/**
 * What one of a crate's keys must stand for. The web's has the previews too while a task that reads them hashes it, as
 * `check` does in a library, and in an app's turbo.json from before there were previews.
 */
export function scopeOfKey(tree: ReadableTree, { directory }: Crate, name: KeyName): KeyName {
  if (name !== "web") return name;
  const config = readJson(tree, configIn(tree, directory));
  const hashesIt = (task: string) => stringsAt(config, "tasks", task, "dependsOn").includes(KEYS.web.task);
  return PREVIEW_TASKS.some(hashesIt) ? "preview" : name;
}
