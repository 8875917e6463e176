import { stringsAt } from "@paxc/cargo-model";
import {
  Crates,
  findFiles,
  isOutside,
  isWithin,
  resolveIn,
  type Manifest,
  type Tree,
} from "@paxc/task-inputs";
import { dirname, join, relative } from "node:path/posix";
import picomatch from "picomatch";
import { TomlDocument } from "./edit-toml.ts";

/** The workspace, inside the tree, that a new crate in this folder belongs to. */
export function enclosingWorkspace(tree: Tree, directory: string): Manifest | undefined {
  const workspace = new Crates(tree).workspaceAbove(directory);
  return workspace && !isOutside(workspace.directory) ? workspace : undefined;
}

export function joinWorkspace(tree: Tree, workspace: Manifest, directory: string): void {
  const member = relative(`/${workspace.directory}`, `/${directory}`);
  const members = stringsAt(workspace.table, "workspace", "members");
  editToml(tree, join(workspace.directory, "Cargo.toml"), (document) => {
    if (members.some((glob) => picomatch.isMatch(member, resolveIn(".", glob)))) return;
    document.addItem("workspace", "members", member);
  });
}

/** Makes the root a workspace for one new crate, unless it is one that excludes the crate. */
export function createWorkspace(tree: Tree, directory: string): void {
  if (/^\s*\[workspace\b/m.test(tree.read("Cargo.toml") ?? "")) return;
  // Cargo refuses a crate that lies under a workspace which neither lists nor excludes it.
  const crates = new Crates(tree);
  const root = crates.at(".");
  const members = new Set(root ? [root] : []);
  for (const member of members) for (const next of crates.neighbours(member)) members.add(next);
  const others = findFiles(tree, ["Cargo.toml"])
    .map((path) => dirname(path))
    .filter(
      (folder) => !isWithin(directory, folder) && ![...members].some((each) => each.directory === folder),
    );
  editToml(tree, "Cargo.toml", (document) => {
    if (!root) document.addEntry("workspace", "resolver", '"2"');
    document.addItem("workspace", "members", directory);
    for (const folder of others) {
      if (!others.some((above) => above !== folder && isWithin(folder, above))) {
        document.addItem("workspace", "exclude", folder);
      }
    }
  });
}

export function editToml(tree: Tree, path: string, edit: (document: TomlDocument) => void): void {
  const before = tree.read(path);
  const document = new TomlDocument(path, before ?? "");
  edit(document);
  if (document.text !== before) tree.write(path, document.text);
}
