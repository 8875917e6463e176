import { dependenciesOf, stringAt, type Dependency } from "@paxc/cargo-model";
import { findFiles, SCRIPT_FILE, type Crate, type MovableTree, type Tree } from "@paxc/task-inputs";
import { basename, dirname, join } from "node:path/posix";
import { editToml } from "../cargo-workspace.ts";
import { codeOf } from "../edit-rust.ts";
import { editFile, escapeRegExp } from "../edit-text.ts";
import {
  dependentsOf,
  findAnyProject,
  knownProjects,
  type KnownProjects,
  type NamedProject,
} from "../known-projects.ts";
import { refusal } from "../names.ts";
import { crateNames } from "../new-crate.ts";
import { replaceInTests, tagScopePattern } from "./component-tests.ts";
import { FEATURE_OWNER, isDependency, isProfileOverride } from "./manifest-keys.ts";
import { moveProject, TOOL_SETTINGS } from "./move-project.ts";
import { editSources, replaceInCode, rustName } from "./sources.ts";

/** Renames a project and its crate, and its folder if that has the same name. Gives the folder. */
export function renameProject(
  tree: MovableTree,
  known: KnownProjects,
  project: NamedProject,
  typed: string,
): string {
  const { crate } = project;
  const { kebab: name } = crateNames(typed, known.taken);
  const dependents = dependentsOf(known, crate).map((it) => it.crate);
  const clash = dependents.find((it) => entriesOf(it).some(({ key }) => rustName(key) === rustName(name)));
  if (clash) throw refusal(typed, "a project", `${clash.name} already depends on a crate of that name`);

  // A dependent that has its own name for the crate keeps that, as all do if the library has one.
  const users = dependents.filter((it) => entriesOf(it).some(({ key }) => key === crate.name));
  if (stringAt(crate.table, "lib", "name") === undefined) {
    for (const user of [crate, ...users])
      editSources(tree, user, (text) => withCrateName(text, rustName(crate.name), rustName(name)));
    for (const user of users)
      replaceInTests(tree, user, tagScopePattern(rustName(crate.name)), rustName(name));
  }
  const hosts = known.all.map((it) => it.crate).filter(({ uiPackage }) => uiPackage === crate.name);
  const folders = [crate, ...dependents, ...hosts].flatMap(({ directory, workspace }) => [
    directory,
    workspace.directory,
  ]);
  for (const folder of new Set(folders)) renameInManifest(tree, folder, crate, name);
  renameForTools(tree, project, name);

  if (basename(crate.directory) !== crate.name) return crate.directory;
  const renamed = knownProjects(tree);
  return moveProject(
    tree,
    renamed,
    findAnyProject(renamed, crate.directory).crate,
    join(dirname(crate.directory), name),
  );
}

export function entriesOf({ local }: Crate): Dependency[] {
  return [...dependenciesOf(local.manifest), ...local.devDependencies];
}

/** The name at the start of a path. */
export function cratePattern(name: string): string {
  return String.raw`(?<![\w.]|\w\s*::\s*)${name}(?=\s*::(?!\s*<))|(?<=\b(?:use|extern\s+crate)\s+(?:::)?)${name}\b`;
}

function withCrateName(text: string, from: string, to: string): string {
  // There, the bare name is a module's.
  const isHidden = new RegExp(
    String.raw`\bmod\s+${from}\b|\buse\s[^;]*\w::(?:\{[^;]*)?\b${from}\s*[,;}]`,
  ).test(codeOf(text));
  const pattern = new RegExp(isHidden ? String.raw`(?<=(?<!\w)::)${from}\b` : cratePattern(from), "g");
  // Doc tests name the crate too.
  return replaceInCode(text, pattern, to).replace(/^[ \t]*\/\/[/!].*/gm, (line) => line.replace(pattern, to));
}

function renameInManifest(tree: Tree, folder: string, crate: Crate, name: string): void {
  editToml(tree, join(folder, "Cargo.toml"), (document) => {
    const isOwn = folder === crate.directory;
    let hasKey = false;
    document.renameKeys((keys) => {
      const isKey = isDependency(keys) && keys.at(-1) === crate.name;
      hasKey ||= isKey;
      return isKey || isProfileOverride(keys, crate.name) ? name : undefined;
    });
    document.mapStrings((value, keys) => {
      const dotted = keys.join(".");
      if (
        dotted === "package.metadata.pax.cartridge.lib" &&
        value === rustName(crate.name) &&
        !stringAt(crate.table, "lib", "name")
      )
        return rustName(name);
      if (keys[0] === "features")
        return value.replace(FEATURE_OWNER, (owner) => (hasKey && owner === crate.name ? name : owner));
      const isName =
        keys.at(-1) === "package" ||
        (isOwn && /^(?:package\.name|package\.default-run|bin\.name)$/.test(dotted));
      return isName && value === crate.name ? name : value;
    });
  });
}

/** Nx's and Turborepo's settings, and the imports of `nx-pax/vite`. */
function renameForTools(tree: MovableTree, { name: old, crate }: NamedProject, name: string): void {
  const from = escapeRegExp(old.replace(/^@crate\//, ""));
  const listed = new RegExp(
    String.raw`(?<="(?:implicitDependencies|projects|dependsOn)"\s*:\s*(?:\[[^\]]*)?"!?)${from}(?=[":])|(?<="@crate/)${from}(?=")`,
    "g",
  );
  for (const path of findFiles(tree, TOOL_SETTINGS)) {
    const own =
      dirname(path) === crate.directory
        ? new RegExp(String.raw`(?<="name"\s*:\s*")${from}(?=")`, "g")
        : listed;
    editFile(tree, path, (text) => text.replace(listed, name).replace(own, name));
  }
  const imported = new RegExp(String.raw`(?<=["']pax:)${from}(?=(?:/exports)?["'])`, "g");
  for (const path of findFiles(tree, SCRIPT_FILE)) {
    editFile(tree, path, (text) => text.replace(imported, name));
    if (basename(path) === `pax-${old}.d.ts`) tree.move(path, join(dirname(path), `pax-${name}.d.ts`));
  }
}
