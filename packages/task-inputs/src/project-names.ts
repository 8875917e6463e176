import { stringAt, valueAt } from "@paxc/cargo-model";
import { basename, dirname, join } from "node:path/posix";
import type { Crate } from "./crates.ts";
import type { ReadableTree } from "./tree.ts";

/** Undefined if the file is missing or is not plain JSON. */
export function peekJson(tree: ReadableTree, path: string): unknown {
  try {
    return JSON.parse(tree.read(path) ?? "");
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** The names that the project.json and package.json files among `files` give, by folder. */
export function declaredNames(tree: ReadableTree, files: readonly string[]): Map<string, string> {
  const hasPackages =
    valueAt(peekJson(tree, "package.json"), "workspaces") !== undefined ||
    tree.read("pnpm-workspace.yaml") !== undefined;
  const listed = new Set(files);
  const names = new Map<string, string>();
  for (const path of files.filter((file) => basename(file) === "package.json")) {
    const folder = dirname(path);
    const json = peekJson(tree, path);
    const name = stringAt(json, "nx", "name") ?? stringAt(json, "name");
    const isProject = folder === "." ? valueAt(json, "nx") !== undefined : hasPackages;
    if (name && (isProject || listed.has(join(folder, "project.json")))) names.set(folder, name);
  }
  for (const path of files.filter((file) => basename(file) === "project.json")) {
    const name = stringAt(peekJson(tree, path), "name");
    if (name) names.set(dirname(path), name);
  }
  return names;
}

/** A crate goes by its declared name, or else its own. Where that is taken, it goes by its folder's path. */
export function projectNames(
  crates: readonly Crate[],
  declared: ReadonlyMap<string, string>,
): Map<Crate, string> {
  const claims = new Map<string, number>();
  const undeclared = crates.filter(({ directory }) => !declared.has(directory));
  for (const name of [...declared.values(), ...undeclared.map((crate) => crate.name)]) {
    claims.set(name, (claims.get(name) ?? 0) + 1);
  }
  const unique = ({ name, directory }: Crate) => {
    if (claims.get(name) === 1) return name;
    let candidate = directory === "." ? name : directory.replace(/[^\w-]+/g, "-");
    while (claims.has(candidate)) candidate += "-crate";
    claims.set(candidate, 1);
    return candidate;
  };
  return new Map(crates.map((crate) => [crate, declared.get(crate.directory) ?? unique(crate)]));
}
