import type { GeneratorCallback, Tree } from "@nx/devkit";
import {
  findAnyProject,
  findComponent,
  findProject,
  knownProjects,
  moveComponent,
  moveProject,
} from "@paxc/scaffold";
import { finishChange, finishMove, type ChangeOptions } from "../finish.ts";
import { fromNx } from "../nx-tree.ts";

export default function paxMove(
  nxTree: Tree,
  options: ChangeOptions & { readonly to: string },
): GeneratorCallback {
  const tree = fromNx(nxTree);
  const known = knownProjects(tree);
  const { crate } = findAnyProject(known, options.project);
  if (options.component === undefined)
    return finishMove(tree, crate.directory, moveProject(tree, known, crate, options.to), options);
  const left = moveComponent(
    tree,
    known,
    findComponent(tree, known, crate, options.component),
    findProject(known, options.to).crate,
  );
  return finishChange(tree, crate.directory, options, left, "These previews and tests of it were not moved");
}
