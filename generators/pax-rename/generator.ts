import type { GeneratorCallback, Tree } from "@nx/devkit";
import { findAnyProject, findComponent, knownProjects, renameComponent, renameProject } from "@paxc/scaffold";
import { finishChange, finishMove, type ChangeOptions } from "../finish.ts";
import { fromNx } from "../nx-tree.ts";

export default function paxRename(
  nxTree: Tree,
  options: ChangeOptions & { readonly to: string },
): GeneratorCallback {
  const tree = fromNx(nxTree);
  const known = knownProjects(tree);
  const project = findAnyProject(known, options.project);
  if (options.component === undefined)
    return finishMove(
      tree,
      project.crate.directory,
      renameProject(tree, known, project, options.to),
      options,
    );
  renameComponent(tree, findComponent(tree, known, project.crate, options.component), options.to);
  return finishChange(tree, project.crate.directory, { ...options, skipLockfile: true });
}
