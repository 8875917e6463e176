// `preview` is a common name. Where another tool has it in a crate's folder, Nx would let one target replace the other.
import { stringAt, valueAt } from "@paxc/cargo-model";
import { peekJson, type ReadableTree } from "@paxc/task-inputs";
import { join } from "node:path/posix";
import type { EnabledTarget, PluginOptions } from "./options.ts";

const YIELDING = ["preview", "build-preview"];

/** Nx's plugins for these bundlers infer a `preview`. */
const BUNDLER_SETTINGS = /^(?:vite|rsbuild|rspack|webpack)\.config\./;

/** One project's targets. Those whose default names are another tool's there get the prefix `pax-`. */
export function withFreeNames(
  enabled: ReadonlyMap<string, EnabledTarget>,
  { targets }: PluginOptions,
  tree: ReadableTree,
  directory: string,
): ReadonlyMap<string, EnabledTarget> {
  const result = new Map(enabled);
  for (const key of YIELDING) {
    const target = enabled.get(key);
    const isChosen = (stringAt(targets, key) ?? stringAt(targets, key, "name")) !== undefined;
    if (target && !isChosen && isTaken(tree, directory, key))
      result.set(key, { ...target, name: `pax-${key}` });
  }
  return result;
}

function isTaken(tree: ReadableTree, directory: string, name: string): boolean {
  const files = tree.entries(directory).map((entry) => entry.name);
  const json = (file: string) => (files.includes(file) ? peekJson(tree, join(directory, file)) : undefined);
  const [project, npm] = [json("project.json"), json("package.json")];
  // One with neither of these only adjusts an inferred target.
  const runsAnother = (target: unknown) =>
    valueAt(target, "command") !== undefined || stringAt(target, "executor")?.startsWith("nx-pax:") === false;
  return (
    [valueAt(project, "targets", name), valueAt(npm, "nx", "targets", name)].some(runsAnother) ||
    stringAt(npm, "scripts", name)?.startsWith("paxc preview") === false ||
    (name === "preview" && files.some((file) => BUNDLER_SETTINGS.test(file)))
  );
}
