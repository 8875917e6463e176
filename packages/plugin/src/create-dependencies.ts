import type {
  CreateDependencies,
  CreateDependenciesContext,
  DependencyType,
  RawProjectGraphDependency,
} from "@nx/devkit";
import { appsImportedBy, DiskTree, SCRIPT_FILE } from "@paxc/task-inputs";
import { join } from "node:path/posix";

// Spelled out, since @nx/devkit is tied to one range of Nx versions and may not be installed.
const STATIC = "static" as DependencyType.static;

export const createDependencies: CreateDependencies = (_options, context) => [
  ...betweenCrates(context),
  ...onApps(context),
];

/** Joins the projects by the folders that `createNodes` left in their metadata. Only now are their names settled. */
function betweenCrates({ projects }: CreateDependenciesContext): RawProjectGraphDependency[] {
  const crates = Object.entries(projects).filter(([, { metadata }]) => metadata?.["paxUses"]);
  const names = new Map(crates.map(([name, { root }]) => [root, name]));
  return crates.flatMap(([source, { root, metadata }]) =>
    (metadata!["paxUses"] as string[])
      .flatMap((directory) => names.get(directory) ?? [])
      .map((target) => ({ source, target, type: STATIC, sourceFile: join(root, "Cargo.toml") })),
  );
}

/** Nx keeps what was found in each file, and lists only those that have changed. */
function onApps({
  projects,
  filesToProcess,
  workspaceRoot,
}: CreateDependenciesContext): RawProjectGraphDependency[] {
  const tree = new DiskTree(workspaceRoot);
  return Object.entries(filesToProcess.projectFileMap).flatMap(([source, files]) =>
    files
      .filter(({ file }) => SCRIPT_FILE.test(file))
      .flatMap(({ file }) =>
        appsImportedBy(tree.read(file) ?? "")
          .filter((target) => target !== source && projects[target]?.metadata?.["paxUses"])
          .map((target) => ({ source, target, type: STATIC, sourceFile: file })),
      ),
  );
}
