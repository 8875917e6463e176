import { valueAt } from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import { packageManagerOf, readJson, scopeOfKey, setJson, syncTurborepo } from "@paxc/scaffold";
import { ancestorsOf } from "@paxc/system";
import { run as runTool } from "@paxc/system";
import { buildKey, DiskTree, KEYS, Repository, type KeyName } from "@paxc/task-inputs";
import { basename, join, relative, resolve } from "@paxc/system/path";
import type { Invocation } from "../command-table.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

declare const PAXC_FINGERPRINT: string;

export async function run({ operand = ".", flags }: Invocation): Promise<number> {
  const directory = resolve(operand);
  const tree = new DiskTree(repositoryRoot(directory));
  if (flags.key) return writeKey(tree, relative(tree.root, directory) || ".", flags.for);

  for (const { message, remedy } of await syncTurborepo(tree)) warn(`${message}. ${remedy}`);
  const manager = packageManagerOf(tree).name;
  await declarePackageManager(tree, manager);
  const changes = tree.changes();
  for (const { kind, path } of changes) print(`${kind} ${path}`);
  if (changes.length === 0 || flags["dry-run"]) return EXIT.success;
  if (flags.check && (await hasEssentials(tree.root, manager))) {
    warn(
      "Turborepo lacks some tasks, or hides variables that cargo or downloaded crates read; run `paxc turbo`",
    );
    return EXIT.success;
  }
  if (flags.check) {
    process.stderr.write("error: these files do not match the crates; run `paxc turbo`\n");
    return EXIT.project;
  }
  tree.save();
  if (changes.some(({ path }) => basename(path) === "package.json")) {
    process.stderr.write(`\nBring the lock file up to date:\n  ${manager} install\n`);
  }
  return EXIT.success;
}

function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}

/** A variable that is not passed through reaches neither the key nor the build, so no result is stale. */
async function hasEssentials(root: string, manager: string): Promise<boolean> {
  const tree = new DiskTree(root);
  await syncTurborepo(tree, { onlyEssentials: true });
  await declarePackageManager(tree, manager);
  return tree.changes().length === 0;
}

/** The nearest folder whose package.json has workspaces; failing that, the nearest with one. */
function repositoryRoot(directory: string): string {
  const trees = ancestorsOf(directory).map((folder) => new DiskTree(folder));
  const packages = trees.filter((tree) => tree.read("package.json") !== undefined);
  const isMonorepo = (tree: DiskTree) =>
    valueAt(readJson(tree, "package.json"), "workspaces") ?? tree.read("pnpm-workspace.yaml");
  const root = packages.find(isMonorepo) ?? packages[0];
  if (root) return root.root;
  throw new UsageError(`there is no package.json in ${directory} or above it; \`npm init -y\` makes one`);
}

/** Turborepo refuses to run without this field. */
async function declarePackageManager(tree: DiskTree, manager: string): Promise<void> {
  const json = readJson(tree, "package.json");
  if (valueAt(json, "packageManager") ?? valueAt(json, "devEngines", "packageManager")) return;
  const { ok, stdout } = await runTool(manager, ["--version"], { cwd: tree.root });
  if (ok) setJson(tree, "package.json", ["packageManager"], `${manager}@${stdout.trim()}`);
}

async function writeKey(tree: DiskTree, directory: string, name: KeyName = "web"): Promise<number> {
  const repository = new Repository(tree);
  const crate = repository.crates.at(directory);
  if (!crate) throw new UsageError(`there is no crate in ${join(tree.root, directory)}`);
  const scope = scopeOfKey(tree, crate, name);
  const { key, uncacheableReason: reason } = await buildKey(repository, crate, PAXC_FINGERPRINT, scope);
  if (reason) warn(`no cached result can be used: ${reason.message}. ${reason.remedy}`);
  tree.write(join(directory, KEYS[name].file), `${key}\n`);
  tree.save();
  return EXIT.success;
}
