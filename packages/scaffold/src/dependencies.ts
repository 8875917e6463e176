import type { Crate, Tree } from "@paxc/task-inputs";
import { join, relative } from "node:path/posix";
import { editToml } from "./cargo-workspace.ts";
import { tomlString } from "./edit-toml.ts";
import { findAnyProject, type KnownProjects } from "./known-projects.ts";
import { refusal } from "./names.ts";

/** The crates of the projects that are to depend on a new one named `name`. */
export function futureDependents(known: KnownProjects, users: readonly string[], name: string): Crate[] {
  const dependents = [...new Set(users.map((user) => findAnyProject(known, user).crate))];
  const clash = dependents.find(({ dependencies }) =>
    dependencies.some((each) => each.name.replaceAll("_", "-") === name),
  );
  if (clash) throw refusal(name, "a library", `${clash.name} already depends on a crate of that name`);
  return dependents;
}

export function addPathDependency(
  tree: Tree,
  dependent: Crate,
  { name, directory }: Pick<Crate, "name" | "directory">,
): void {
  const path = tomlString(pathBetween(dependent.directory, directory));
  editToml(tree, join(dependent.directory, "Cargo.toml"), (document) =>
    document.addEntry("dependencies", name, `{ path = ${path} }`),
  );
}

/** Both count from the tree's root. */
export function pathBetween(folder: string, path: string): string {
  // Deep enough that a path which leaves the tree keeps its `..`.
  const root = "/-".repeat(32);
  return relative(join(root, folder), join(root, path)) || ".";
}
