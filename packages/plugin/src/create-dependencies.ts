import type { CreateDependencies, DependencyType } from "@nx/devkit";
import { Crates, DiskTree } from "@paxc/workspace";
import { join } from "node:path/posix";

// Spelled out, since @nx/devkit is tied to one range of Nx versions and may not be installed.
const STATIC = "static" as DependencyType.static;

export const createDependencies: CreateDependencies = (_options, { projects, workspaceRoot }) => {
  const crates = new Crates(new DiskTree(workspaceRoot));
  const names = new Map(
    Object.entries(projects)
      .filter(([, { metadata }]) => metadata?.technologies?.includes("rust"))
      .map(([name, { root }]) => [root, name]),
  );
  return [...names].flatMap(([root, source]) => {
    const crate = crates.at(root);
    return (crate ? crates.neighbours(crate) : [])
      .flatMap(({ directory }) => names.get(directory) ?? [])
      .map((target) => ({ source, target, type: STATIC, sourceFile: join(root, "Cargo.toml") }));
  });
};
