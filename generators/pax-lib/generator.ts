import type { GeneratorCallback, Tree } from "@nx/devkit";
import { addLibrary, knownProjects, packageManagerOf } from "@paxc/scaffold";
import { finishCrate, previewHint, type CrateOptions } from "../finish.ts";
import { addPlugin, nxSetting } from "../nx-json.ts";
import { fromNx } from "../nx-tree.ts";

export interface LibraryOptions extends CrateOptions {
  readonly app?: readonly string[];
}

export default function paxLib(nxTree: Tree, options: LibraryOptions): GeneratorCallback {
  const tree = fromNx(nxTree);
  const parent = nxSetting(tree, "workspaceLayout", "libsDir") ?? "libs";
  const { name, directory, app = [] } = options;
  const library = addLibrary(tree, { name, directory, parent }, app, knownProjects(tree));
  addPlugin(tree);

  const usage = `Use it in a template:\n  <${library.component} width=200px height=56px title="Hello"/>\n`;
  const { exec } = packageManagerOf(tree);
  const next = `Add a component:\n  ${exec} nx generate pax-component Badge --project ${library.names.kebab}`;
  return finishCrate(
    tree,
    library.directory,
    options,
    (app.length > 0 ? usage : "") + next + previewHint(tree, library.names.kebab),
  );
}
