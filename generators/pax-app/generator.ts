import type { GeneratorCallback, Tree } from "@nx/devkit";
import { addApp, knownProjects, packageManagerOf, type NewCrate } from "@paxc/scaffold";
import type { MovableTree } from "@paxc/task-inputs";
import { finishCrate, type CrateOptions } from "../finish.ts";
import { addPlugin, nxSetting, targetNames } from "../nx-json.ts";
import { fromNx } from "../nx-tree.ts";

const NEXT_STEPS = { serve: "Run it", "build-web": "Build its site" };

export default function paxApp(nxTree: Tree, options: CrateOptions): GeneratorCallback {
  return createApp(fromNx(nxTree), options).finish;
}

export function createApp(
  tree: MovableTree,
  options: CrateOptions,
): { app: NewCrate; finish: GeneratorCallback } {
  const parent = nxSetting(tree, "workspaceLayout", "appsDir") ?? "apps";
  const { name, directory } = options;
  const app = addApp(tree, { name, directory, parent }, knownProjects(tree).taken);
  addPlugin(tree);

  const targets = targetNames(tree);
  const { exec } = packageManagerOf(tree);
  const hints = Object.entries(NEXT_STEPS)
    .filter(([target]) => targets.has(target))
    .map(([target, purpose]) => `${purpose}:\n  ${exec} nx run ${app.names.kebab}:${targets.get(target)}`);
  return { app, finish: finishCrate(tree, app.directory, options, hints.join("\n")) };
}
