import type {
  CreateNodes,
  CreateNodesContext,
  CreateNodesResultArray,
  ProjectConfiguration,
} from "@nx/devkit";
import { declaredNames, DiskTree, projectNames, Repository } from "@paxc/task-inputs";
import { basename, join } from "node:path/posix";
import { inferTargets } from "./infer-targets.ts";
import { installationIn } from "./installation.ts";
import { enabledTargets, type PluginOptions } from "./options.ts";

// The JSON files tell which project names are taken.
const FILES = "**/{Cargo.toml,Cargo.lock,project.json,package.json}";

export const createNodes: CreateNodes<PluginOptions> = [FILES, inferProjects];

function inferProjects(
  files: readonly string[],
  options: PluginOptions | undefined,
  { workspaceRoot }: CreateNodesContext,
): CreateNodesResultArray {
  const tree = new DiskTree(workspaceRoot);
  const workspace = new Repository(tree);
  const projects = workspace.projects(files.filter((file) => basename(file) === "Cargo.toml"));
  const names = projectNames(
    projects.map(({ crate }) => crate),
    declaredNames(tree, files),
  );
  const context = {
    enabled: enabledTargets(options),
    installation: installationIn(workspaceRoot),
    watched: new Set(files),
  };
  return projects.map((project) => {
    const { crate, kind } = project;
    const { targets, namedInputs } = inferTargets(
      project,
      (forTests) => workspace.inputsOf(crate, { forTests }),
      context,
    );
    const configuration: Omit<ProjectConfiguration, "root"> = {
      name: names.get(crate),
      projectType: kind === "app" ? "application" : "library",
      tags: [`pax:${kind}`],
      targets,
      ...(namedInputs && { namedInputs }),
      metadata: {
        technologies: kind === "crate" ? ["rust"] : ["pax", "rust"],
        paxUses: workspace.crates.neighbours(crate).map(({ directory }) => directory),
        ...(Object.keys(targets).length > 0 && { targetGroups: { Pax: Object.keys(targets) } }),
      },
    };
    return [join(crate.directory, "Cargo.toml"), { projects: { [crate.directory]: configuration } }];
  });
}
