import { stringAt, stringsAt, tableAt, valueAt } from "@paxc/cargo-model";
import { distinct, UsageError } from "@paxc/diagnostics";
import {
  declaredNames,
  downloadedVariables,
  findFiles,
  globsFor,
  projectNames,
  FIRST_TASKS,
  HELPER_VARIABLES,
  isPreviewGlob,
  keyInputs,
  KEYS,
  tasksOf,
  Repository,
  type Crate,
  type KeyName,
  type Machine,
  type Task,
  type ProjectCrate,
  type Tree,
  type UncacheableReason,
} from "@paxc/task-inputs";
import { join } from "node:path/posix";
import { isDeepStrictEqual } from "node:util";
import { readJson, setJson } from "../edit-json.ts";
import { BUILD_FOLDERS, ignoreFolders } from "../ignore-outputs.ts";
import { packageManagerOf } from "../package-manager.ts";
import { configIn } from "./config-file.ts";
import { scopeOfKey } from "./key-scope.ts";
import { listPackages } from "./package-workspaces.ts";

/** Keeps a crate such as `uuid` from hiding the npm package of that name. */
const SCOPE = "@crate/";

export interface SyncOptions {
  readonly readDownloads?: typeof downloadedVariables;
  /** Adds no task and no variable whose lack can only make a task fail or be absent, and never stale. */
  readonly onlyEssentials?: boolean;
}

/**
 * Mirrors the Pax crates as packages that Turborepo can see. What it does not manage stays as it is. It returns
 * why some downloaded crates' variables could not be found.
 */
export async function syncTurborepo(
  tree: Tree,
  { readDownloads = downloadedVariables, onlyEssentials = false }: SyncOptions = {},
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
    const variablesFor = async (machine: Machine) => {
      const { patterns, uncacheableReason } = await readDownloads(repository, crate, machine === "host");
      if (uncacheableReason) reasons.push(uncacheableReason);
      const passed = passedVariables(tree, crate, machine);
      const isPassed = (name: string) => passed.includes(name);
      const wanted = uncacheableReason ? passed : [...new Set([...patterns, ...HELPER_VARIABLES])];
      return onlyEssentials ? wanted.filter(isPassed) : wanted;
    };
    const [forBuild, forTests] = [await variablesFor("web"), await variablesFor("host")];
    const tasks = tasksOf(kind, (key) => ({
      inputs: keyInputs(repository, crate, key),
      variables: key === "host" ? forTests : forBuild,
    }));
    const added = new Set<string>();
    for (const [name, task] of tasks) {
      const isFirst = kind === "app" && FIRST_TASKS.includes(name);
      const script = stringAt(readJson(tree, path), "scripts", name);
      // A script of the user's own may read anything, so it must not be cached by our key.
      const isOurs = script === undefined || /^paxc\s[^&|;]*$/.test(script);
      // A key that is there must follow the crates, or `--affected` would pass over its tasks.
      const isEssential = name.startsWith(KEYS.web.task) && script !== undefined;
      if (!isFirst && !(onlyEssentials ? isEssential : isOurs)) continue;
      addTask(tree, crate, name, isOurs && !onlyEssentials ? task : { ...task, outdated: [] });
      added.add(name);
    }
    // Last, since what a key stands for follows from the tasks that hash it.
    for (const [key, { task }] of Object.entries(KEYS)) {
      if (!added.has(task)) continue;
      const globs = globsFor(keyInputs(repository, crate, scopeOfKey(tree, crate, key as KeyName)));
      setKeyInputs(tree, crate, task, globs, onlyEssentials);
    }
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
  return distinct(reasons);
}

/** The variables that a crate's tasks are given today. */
function passedVariables(tree: Tree, { directory }: Crate, machine: Machine): string[] {
  return stringsAt(readJson(tree, configIn(tree, directory)), "tasks", KEYS[machine].task, "passThroughEnv");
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

function addTask(
  tree: Tree,
  { directory }: Crate,
  name: string,
  { script, settings, outdated = [] }: Task,
): void {
  setDefault(tree, join(directory, "package.json"), ["scripts", name], script);
  const config = configIn(tree, directory);
  setDefault(tree, config, ["extends"], ["//"]);
  setDefault(tree, config, ["tasks", name], settings);
  const present = tableAt(readJson(tree, config), "tasks", name);
  const replaced = outdated
    .filter((group) => Object.entries(group).every(([key, value]) => isDeepStrictEqual(present[key], value)))
    .flatMap(Object.keys);
  for (const [key, value] of Object.entries(settings)) {
    const follows = key === "passThroughEnv" || replaced.includes(key) || !(key in present);
    if (follows && !isDeepStrictEqual(present[key], value))
      setJson(tree, config, ["tasks", name, key], value);
  }
}

function setKeyInputs(
  tree: Tree,
  { directory }: Crate,
  task: string,
  globs: string[],
  onlyEssentials: boolean,
): void {
  const [config, keys] = [configIn(tree, directory), ["tasks", task, "inputs"]];
  const present = stringsAt(readJson(tree, config), ...keys);
  // Without the exclusion of some previews, `--affected` only picks a task that is then a hit.
  const isOptional = (glob: string) => glob.startsWith("!") && isPreviewGlob(glob) && !present.includes(glob);
  setJson(tree, config, keys, onlyEssentials ? globs.filter((glob) => !isOptional(glob)) : globs);
}

function setDefault(tree: Tree, path: string, keys: string[], value: unknown): void {
  if (valueAt(readJson(tree, path), ...keys) === undefined) setJson(tree, path, keys, value);
}
