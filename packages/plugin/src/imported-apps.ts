// JavaScript projects that import Pax apps, through `nx-pax/vite`.
import type { NxJsonConfiguration } from "@nx/devkit";
import type { ReadableTree } from "@paxc/task-inputs";
import { basename } from "node:path/posix";
import type { Inputs } from "./input-lists.ts";

export function usesVitePlugin(tree: ReadableTree, files: readonly string[]): boolean {
  return files.some(
    (file) => basename(file).startsWith("vite.config.") && tree.read(file)?.includes("nx-pax/vite"),
  );
}

/** A task that bundles an app knows it by `^default` or `^production`, so these must stand for all that it is built from. */
export function inputsForBundlers(
  { namedInputs = {} }: NxJsonConfiguration,
  added: Inputs,
): Record<string, Inputs> {
  const { default: usual = ["{projectRoot}/**/*"], production } = namedInputs;
  return { default: [...usual, ...added], ...(production && { production: [...production, ...added] }) };
}
