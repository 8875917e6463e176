import { stringAt, stringsAt, tableAt, valueAt } from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import {
  declaredNames,
  downloadedVariables,
  findFiles,
  projectNames,
  SCRIPTS,
  tasksOf,
  Repository,
  type Crate,
  type ProjectCrate,
  type Tree,
  type UncacheableReason,
} from "@paxc/task-inputs";
import { join } from "node:path/posix";
import { readJson, setJson } from "../edit-json.ts";
import { BUILD_FOLDERS, ignoreFolders } from "../ignore-outputs.ts";
import { packageManagerOf } from "../package-manager.ts";
import { listPackages } from "./package-workspaces.ts";

/** Keeps a crate such as `uuid` from hiding the npm package of that name. */
const SCOPE = "@crate/";

/**
 * Mirrors the Pax crates as packages that Turborepo can see. What it does not manage stays as it is. It returns
 * why some downloaded crates' variables could not be found.
 */
export async function syncTurborepo(
  tree: Tree,
  readDownloads = downloadedVariables,
): Promise<UncacheableReason[]> {
  const repository = new Repository(tree);
  const found = repository.projects(findFiles(tree, ["Cargo.toml"]));
  if (!found.some(({ kind }) => kind === "app")) {
    throw new UsageError(`there is no Pax app under ${tree.root}; \`paxc create NAME\` makes one`);
  }
  if (found.some(({ kind, crate }) => kind === "app" && crate.directory === ".")) {
    throw new UsageError(
      "Turborepo needs each app in a folder of its own, and one is at the repository's root",
    );
  }
  const broken = found.find(({ crate }) => crate.brokenManifest)?.crate.brokenManifest;
  if (broken) throw new UsageError(`${broken} is not valid TOML`);

  const projects = found.filter(({ crate }) => crate.directory !== ".");
  const manager = packageManagerOf(tree).name;
  const names = packageNames(tree, projects);
  const reasons: UncacheableReason[] = [];
  const crateNames = new Set(names.values());
  for (const { crate, kind } of projects) {
    const path = join(crate.directory, "package.json");
    if (tree.read(path) === undefined) setJson(tree, path, [], { name: names.get(crate), private: true });
    setDefault(tree, path, ["name"], names.get(crate));
    const wanted = repository.crates.neighbours(crate).flatMap((other) => names.get(other) ?? []);
    const range = manager === "npm" || manager === "yarn" ? "*" : "workspace:*";
    for (const name of wanted) setDefault(tree, path, ["dependencies", name], range);
    for (const name of Object.keys(tableAt(readJson(tree, path), "dependencies"))) {
      const isOurs = name.startsWith(SCOPE) || crateNames.has(name);
      if (isOurs && !wanted.includes(name)) setJson(tree, path, ["dependencies", name], undefined);
    }
    if (kind !== "app") continue;
    const { patterns, uncacheableReason } = await readDownloads(repository, crate);
    if (uncacheableReason) reasons.push(uncacheableReason);
    const variables = uncacheableReason ? passedVariables(tree, crate) : patterns;
    addTasks(tree, crate, tasksOf(repository.inputsOf(crate), variables));
  }

  listPackages(
    tree,
    manager,
    projects.map(({ crate }) => crate.directory),
  );
  const config = configIn(tree, ".");
  // Without this, a change to a root Cargo file or to a shared data file would affect no package.
  setDefault(tree, config, ["futureFlags", "affectedUsingTaskInputs"], true);
  setDefault(tree, config, ["tasks", "build-web"], { outputs: ["dist/web/**"] });
  ignoreFolders(tree, ".gitignore", [...BUILD_FOLDERS, ".turbo"]);
  return reasons;
}

/** The variables that an app's build is given today. */
export function passedVariables(tree: Tree, { directory }: Crate): string[] {
  return stringsAt(readJson(tree, configIn(tree, directory)), "tasks", "pax-key", "passThroughEnv");
}

function packageNames(tree: Tree, projects: readonly ProjectCrate[]): Map<Crate, string> {
  const declared = declaredNames(tree, findFiles(tree, ["package.json"]));
  const names = projectNames(
    projects.map(({ crate }) => crate),
    declared,
  );
  return new Map(
    projects.map(({ crate, kind }) => [
      crate,
      stringAt(readJson(tree, join(crate.directory, "package.json")), "name") ??
        `${kind === "app" ? "" : SCOPE}${names.get(crate)}`,
    ]),
  );
}

function addTasks(tree: Tree, { directory }: Crate, tasks: Record<string, object>): void {
  for (const [name, script] of Object.entries(SCRIPTS)) {
    setDefault(tree, join(directory, "package.json"), ["scripts", name], script);
  }
  const config = configIn(tree, directory);
  setDefault(tree, config, ["extends"], ["//"]);
  for (const [name, task] of Object.entries(tasks)) {
    for (const [key, value] of Object.entries(task)) {
      const follows = key === "passThroughEnv" || (name === "pax-key" && key === "inputs");
      (follows ? setJson : setDefault)(tree, config, ["tasks", name, key], value);
    }
  }
}

function configIn(tree: Tree, folder: string): string {
  const withComments = join(folder, "turbo.jsonc");
  return tree.read(withComments) === undefined ? join(folder, "turbo.json") : withComments;
}

function setDefault(tree: Tree, path: string, keys: string[], value: unknown): void {
  if (valueAt(readJson(tree, path), ...keys) === undefined) setJson(tree, path, keys, value);
}
