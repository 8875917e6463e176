import type { Tree } from "@paxc/task-inputs";
import { basename } from "@paxc/system/path";
import type { NewCrate } from "./new-crate.ts";
import { packageManagerOf } from "./package-manager.ts";
import readme from "./templates/README.md.hbs";

/** In place of the one that `create-nx-workspace` wrote, whose commands are for another plugin. */
export function writeReadme(tree: Tree, { names, directory }: NewCrate): void {
  const { exec } = packageManagerOf(tree);
  tree.write("README.md", readme({ title: basename(tree.root), app: names.kebab, directory, exec }));
}
