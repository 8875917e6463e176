import type {
  CreateNodes,
  CreateNodesContext,
  CreateNodesResultArray,
  NxJsonConfiguration,
  ProjectConfiguration,
} from "@nx/devkit";
import { declaredNames, projectNames, Repository, type Crate, type ReadableTree } from "@paxc/task-inputs";
import { basename, join } from "node:path/posix";
import { cachedInference } from "./graph-cache.ts";
import { inputsForBundlers, usesVitePlugin } from "./imported-apps.ts";
import { inferTargets, printedKey } from "./infer-targets.ts";
import { installationIn, type Installation } from "./installation.ts";
import { enabledTargets, type PluginOptions } from "./options.ts";
import { withFreeNames } from "./taken-names.ts";

// The JSON files tell which project names are taken, and Vite's whether apps are bundled.
const FILES = "**/{Cargo.toml,Cargo.lock,project.json,package.json,vite.config.*}";

export const createNodes: CreateNodes<PluginOptions> = [FILES, projectsOf];

function projectsOf(
  files: readonly string[],
  options: PluginOptions | undefined,
  { workspaceRoot, nxJsonConfiguration: { namedInputs } }: CreateNodesContext,
): CreateNodesResultArray {
  const settings = { files, options, namedInputs, installation: installationIn(workspaceRoot) };
  return cachedInference(workspaceRoot, settings, (tree, scan) =>
    inferProjects(new Repository(tree, scan), settings),
  );
}

/** All that the projects depend on, beside the files that are read. */
interface Settings {
  readonly files: readonly string[];
  readonly options: PluginOptions | undefined;
  readonly namedInputs: NxJsonConfiguration["namedInputs"];
  readonly installation: Installation;
}

function inferProjects(
  workspace: Repository,
  { files, options, installation, ...nxJson }: Settings,
): CreateNodesResultArray {
  const { tree } = workspace;
  const projects = workspace.projects(files.filter((file) => basename(file) === "Cargo.toml"));
  const names = projectNames(
    projects.map(({ crate }) => crate),
    declaredNames(tree, files),
  );
  const [enabled, watched] = [enabledTargets(options), new Set(files)];
  const areAppsBundled = usesVitePlugin(tree, files);
  return projects.map((project) => {
    const { crate, kind } = project;
    const context = {
      enabled: withFreeNames(enabled, options ?? {}, tree, crate.directory),
      installation,
      watched,
    };
    const keepsOwnTargets = kind === "crate" && isMonodons(tree, crate);
    const { targets = {}, namedInputs }: Partial<ReturnType<typeof inferTargets>> = keepsOwnTargets
      ? {}
      : inferTargets(project, (purpose) => workspace.inputsOf(crate, purpose), context);
    const forBundlers =
      kind === "app" &&
      areAppsBundled &&
      inputsForBundlers(nxJson, [printedKey(installation, "embedded", crate.directory)]);
    const configuration: Omit<ProjectConfiguration, "root"> = {
      name: names.get(crate),
      projectType: kind === "app" ? "application" : "library",
      tags: [`pax:${kind}`],
      targets,
      ...((namedInputs || forBundlers) && { namedInputs: { ...namedInputs, ...forBundlers } }),
      metadata: {
        technologies: kind === "crate" ? ["rust"] : ["pax", "rust"],
        paxUses: workspace.crates.neighbours(crate).map(({ directory }) => directory),
        ...(Object.keys(targets).length > 0 && { targetGroups: { Pax: Object.keys(targets) } }),
      },
    };
    return [join(crate.directory, "Cargo.toml"), { projects: { [crate.directory]: configuration } }];
  });
}

/** Whether @monodon/rust manages the crate. */
function isMonodons(tree: ReadableTree, { directory }: Crate): boolean {
  return tree.read(join(directory, "project.json"))?.includes('"@monodon/rust:') ?? false;
}
