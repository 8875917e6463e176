import type { GeneratorCallback, Tree } from "@nx/devkit";
import { addPlainCrate, knownProjects } from "@paxc/scaffold";
import { finishCrate } from "../finish.ts";
import { addPlugin, nxSetting } from "../nx-json.ts";
import { fromNx } from "../nx-tree.ts";
import type { LibraryOptions } from "../pax-lib/generator.ts";

export default function paxCrate(nxTree: Tree, options: LibraryOptions): GeneratorCallback {
  const tree = fromNx(nxTree);
  const parent = nxSetting(tree, "workspaceLayout", "libsDir") ?? "libs";
  const { name, directory, app = [] } = options;
  const crate = addPlainCrate(tree, { name, directory, parent }, app, knownProjects(tree));
  addPlugin(tree);
  return finishCrate(
    tree,
    crate.directory,
    options,
    `Use it in Rust:\n  ${crate.names.snake}::greeting("Ada")`,
  );
}
