import type { Tree } from "@nx/devkit";
import { BUILD_FOLDERS, ignoreFolders } from "@paxc/scaffold";
import { addPlugin } from "../nx-json.ts";
import { fromNx } from "../nx-tree.ts";

export default function init(nxTree: Tree): void {
  const tree = fromNx(nxTree);
  addPlugin(tree);
  ignoreFolders(tree, ".gitignore", BUILD_FOLDERS);
}
