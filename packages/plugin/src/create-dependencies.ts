import type { CreateDependencies, DependencyType } from "@nx/devkit";
import { join } from "node:path/posix";

// Spelled out, since @nx/devkit is tied to one range of Nx versions and may not be installed.
const STATIC = "static" as DependencyType.static;

/** Joins the projects by the folders that `createNodes` left in their metadata. Only now are their names settled. */
export const createDependencies: CreateDependencies = (_options, { projects }) => {
  const crates = Object.entries(projects).filter(([, { metadata }]) => metadata?.["paxUses"]);
  const names = new Map(crates.map(([name, { root }]) => [root, name]));
  return crates.flatMap(([source, { root, metadata }]) =>
    (metadata!["paxUses"] as string[])
      .flatMap((directory) => names.get(directory) ?? [])
      .map((target) => ({ source, target, type: STATIC, sourceFile: join(root, "Cargo.toml") })),
  );
};
