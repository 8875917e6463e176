import type { GeneratorCallback, Tree } from "@nx/devkit";
import { loadStarter, type Starter } from "@paxc/pax-docs";
import { addApp, addExampleApp, knownProjects, packageManagerOf, type NewCrate } from "@paxc/scaffold";
import { finishCrate, type CrateOptions } from "../finish.ts";
import { addPlugin, nxSetting, targetNames } from "../nx-json.ts";
import { fromNx } from "../nx-tree.ts";

const NEXT_STEPS = { serve: "Run it", "build-web": "Build its site" };

export interface AppOptions extends CrateOptions {
  readonly example?: string;
}

export default async function paxApp(nxTree: Tree, options: AppOptions): Promise<GeneratorCallback> {
  const example = options.example ? await loadStarter(options.example, nxTree.root) : undefined;
  return createApp(nxTree, options, example).finish;
}

export function createApp(
  nxTree: Tree,
  options: CrateOptions,
  example?: Starter,
): { app: NewCrate; finish: GeneratorCallback } {
  const tree = fromNx(nxTree);
  const parent = nxSetting(tree, "workspaceLayout", "appsDir") ?? "apps";
  const request = { name: options.name, directory: options.directory, parent };
  const { taken } = knownProjects(tree);
  const app = example
    ? addExampleApp(tree, request, taken, example)
    : { ...addApp(tree, request, taken), assets: [] };
  for (const [path, content] of app.assets) nxTree.write(path, content);
  addPlugin(tree);

  const targets = targetNames(tree);
  const { exec } = packageManagerOf(tree);
  const hints = Object.entries(NEXT_STEPS)
    .filter(([target]) => targets.has(target))
    .map(([target, purpose]) => `${purpose}:\n  ${exec} nx run ${app.names.kebab}:${targets.get(target)}`);
  return { app, finish: finishCrate(tree, app.directory, options, hints.join("\n")) };
}
