import type { GeneratorCallback, Tree } from "@nx/devkit";
import { addComponent, findProject, knownProjects, type ComponentRequest } from "@paxc/scaffold";
import { previewHint } from "../finish.ts";
import { fromNx } from "../nx-tree.ts";

export interface ComponentOptions extends ComponentRequest {
  readonly project?: string;
}

export default function paxComponent(nxTree: Tree, options: ComponentOptions): GeneratorCallback {
  const tree = fromNx(nxTree);
  const { crate, name } = findProject(knownProjects(tree), options.project);
  const { pascal } = addComponent(tree, crate, options);
  return () =>
    console.log(`\nUse it in a template:\n  <${pascal} width=200px height=56px/>${previewHint(tree, name)}`);
}
