import type { GeneratorCallback, Tree } from "@nx/devkit";
import { findAnyProject, findComponent, knownProjects, removeComponent, removeProject } from "@paxc/scaffold";
import { finishChange, type ChangeOptions } from "../finish.ts";
import { fromNx } from "../nx-tree.ts";

export default function paxRemove(
  nxTree: Tree,
  options: ChangeOptions & { readonly force?: boolean },
): GeneratorCallback {
  const tree = fromNx(nxTree);
  const known = knownProjects(tree);
  const project = findAnyProject(known, options.project);
  const { crate } = project;
  if (options.component === undefined)
    return finishChange(
      tree,
      crate.workspace.directory,
      options,
      removeProject(tree, known, project, options.force),
    );
  const left = removeComponent(tree, findComponent(tree, known, crate, options.component), options.force);
  return finishChange(tree, crate.directory, { ...options, skipLockfile: true }, left);
}
