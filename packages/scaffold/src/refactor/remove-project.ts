import { stringAt, stringsAt, valueAt } from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import { appsImportedBy, findFiles, isWithin, resolveIn, SCRIPT_FILE } from "@paxc/task-inputs";
import type { Crate, MovableTree, Tree } from "@paxc/task-inputs";
import { join } from "node:path/posix";
import { editToml } from "../cargo-workspace.ts";
import { readJson, setJson } from "../edit-json.ts";
import { codeOf } from "../edit-rust.ts";
import { dependentsOf, type KnownProjects, type NamedProject } from "../known-projects.ts";
import { mountsOf } from "./component-tests.ts";
import { componentsFrom, externsOf } from "./components-from.ts";
import { typesDeclaredIn } from "./find-component.ts";
import { importsIn, removeImports } from "./imports.ts";
import { FEATURE_OWNER, isDependency, isMemberList, isProfileOverride } from "./manifest-keys.ts";
import { cratePattern } from "./rename-project.ts";
import { editSources, sourcesOf } from "./sources.ts";
import { settleUses } from "./uses.ts";

/** Removes a project, with the dependencies on it and the imports of it. Gives the uses that `force` has left. */
export function removeProject(
  tree: MovableTree,
  known: KnownProjects,
  project: NamedProject,
  force = false,
): string[] {
  const { name, crate } = project;
  const refuse = (reason: string) => new UsageError(`\`${name}\` cannot be removed: ${reason}.`);
  if (crate.directory === ".") throw refuse("it is the workspace's root");
  const others = known.all.filter((it) => it !== project);
  const inner = others.find((it) => isWithin(it.crate.directory, crate.directory));
  if (inner) throw refuse(`its folder holds \`${inner.name}\``);
  const host = others.find((it) => it.crate.uiPackage === crate.name);
  if (host) throw refuse(`it holds the components of \`${host.name}\``);
  const importers = findFiles(tree, SCRIPT_FILE).filter((path) =>
    appsImportedBy(tree.read(path) ?? "").includes(name),
  );
  if (importers.length > 0 && !force)
    throw refuse(`${importers.join(" and ")} still imports it; --force removes it all the same`);

  const left = [...componentsFrom(tree, known, project)].flatMap(([user, components]) =>
    forget(tree, user, project, components, force),
  );
  const folders = [crate.workspace, ...dependentsOf(known, crate).map((it) => it.crate)].map(
    ({ directory }) => directory,
  );
  for (const folder of new Set(folders)) removeFromManifest(tree, folder, crate);
  removeForTools(tree, project);
  tree.remove(crate.directory);
  return [...left, ...importers];
}

function forget(
  tree: Tree,
  user: Crate,
  { name, crate }: NamedProject,
  components: readonly string[],
  force: boolean,
): string[] {
  const externs = externsOf(user, crate);
  const own = typesDeclaredIn(tree, user).map((type) => type.name);
  // A glob offers them all, but those that are not among `components` have their names from elsewhere.
  const declared = typesDeclaredIn(tree, crate).flatMap((type) => (type.isPax ? type.name : []));
  const paths = sourcesOf(tree, user);
  const isOurs = (path: readonly string[]) => externs.includes(path[0]!) || components.includes(path.at(-1)!);
  const imported = new Set(
    paths.flatMap((path) => importsIn(tree.read(path)!).filter(isOurs)).map((path) => path.at(-1)!),
  );
  const offered = imported.delete("*")
    ? sourcesOf(tree, crate).flatMap((path) => codeOf(tree.read(path)!).match(PUBLIC_NAME) ?? [])
    : [];
  const words = [...imported, ...offered].filter((word) => !["self", ...declared, ...own].includes(word));
  const pattern =
    [...externs.map(cratePattern), ...words.map((word) => String.raw`(?<![\w.])${word}\b`)].join("|") ||
    undefined;
  const left = settleUses(tree, { subject: `\`${name}\``, paths, components, pattern, force });
  editSources(tree, user, (text) => removeImports(text, isOurs));
  return [...left, ...mountsOf(tree, user, components)];
}

const PUBLIC_NAME = /(?<=^pub\s+(?:fn|struct|enum|const|static|type|trait)\s+)\w+/gm;

function removeFromManifest(tree: Tree, folder: string, crate: Crate): void {
  editToml(tree, join(folder, "Cargo.toml"), (document) => {
    const names = new Set([crate.name]);
    document.mapStrings((value, keys) => {
      if (keys.at(-1) === "package" && isDependency(keys.slice(0, -1)) && value === crate.name)
        names.add(keys.at(-2)!);
      return isMemberList(keys) && resolveIn(folder, value) === crate.directory ? null : value;
    });
    document.remove(
      (keys) => (isDependency(keys) && names.has(keys.at(-1)!)) || isProfileOverride(keys, crate.name),
    );
    document.mapStrings((value, keys) =>
      keys[0] === "features" && names.has(FEATURE_OWNER.exec(value)?.[0] ?? "") ? null : value,
    );
  });
}

/** Nx refuses a graph with an implicit dependency on no project. */
function removeForTools(tree: Tree, { name, crate }: NamedProject): void {
  for (const path of findFiles(tree, ["project.json", "package.json"])) {
    const json = readJson(tree, path);
    for (const [keys, item] of [
      [["implicitDependencies"], name],
      [["nx", "implicitDependencies"], name],
      [["workspaces"], crate.directory],
    ] as const) {
      const list = stringsAt(json, ...keys);
      if (list.includes(item))
        setJson(
          tree,
          path,
          keys,
          list.filter((it) => it !== item),
        );
    }
    const mirrored = stringAt(readJson(tree, join(crate.directory, "package.json")), "name");
    if (mirrored && valueAt(json, "dependencies", mirrored))
      setJson(tree, path, ["dependencies", mirrored], undefined);
  }
}
