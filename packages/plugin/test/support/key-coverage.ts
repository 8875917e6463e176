// Holds the task runners' keys against what a real build read: a change to any of it must change the keys.
import { expect } from "@jest/globals";
import { treeOf, type CompileInputs, type Project } from "@paxc/cargo";
import { isInside, realPathOf } from "@paxc/system";
import { buildKey, DiskTree, Repository, type KeyName } from "@paxc/task-inputs";
import { cargoHome, runCargo } from "@paxc/toolchain";
import { appendFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import { nxHash } from "./nx-hash.ts";

export interface Reads {
  /** Real paths, present or not. */
  readonly files: readonly string[];
  /** Folders in which a new file matters. */
  readonly folders: readonly string[];
  readonly env: readonly string[];
}

/** Computes a key for the app in `directory`. Undefined means that the result is not cached. */
export type KeyFunction = (tree: DiskTree, directory: string) => Promise<string | undefined>;

export const nxKey =
  (target: string, hashesIgnoredFiles = true): KeyFunction =>
  (tree, directory) =>
    nxHash(tree, directory, target, hashesIgnoredFiles);

export const turboKeyFor =
  (name: KeyName): KeyFunction =>
  async (tree, directory) => {
    const repository = new Repository(tree);
    const { key, uncacheableReason } = await buildKey(
      repository,
      repository.crates.at(directory)!,
      "paxc",
      name,
    );
    return uncacheableReason ? undefined : key;
  };

export const turboKey = turboKeyFor("web");

/** What paxc itself read to resolve and compile a project. */
export function declarationReads({ files, sources }: Project): Reads {
  return { files: [...files, ...sources.reads.files.keys()], folders: [], env: [] };
}

/** Only the system's own call knows that `link/..` is the folder above the link's target. */
const resolved = (path: string) => (existsSync(path) ? realpathSync.native(path) : realPathOf(path));

/** That, with what cargo's run recorded. */
export function buildReads(
  project: Project,
  { files, folders, listings, env, engineEnv }: CompileInputs,
): Reads {
  const trees = folders.map((folder) => treeOf(folder));
  const all = [...declarationReads(project).files, ...files, ...trees.flatMap((tree) => tree.files)];
  return {
    files: all.map(resolved),
    folders: [...listings, ...trees.flatMap((tree) => tree.folders)].map(resolved),
    env: [...env, ...engineEnv],
  };
}

/**
 * Changes each thing that was read in turn, in a copy of the repository, and expects every key to change. The copy
 * is given a lock file if it has none, since nothing is cached without one.
 */
export async function expectKeysCover(
  root: string,
  { directory, toolchain }: Project,
  reads: Reads,
  keys: Readonly<Record<string, KeyFunction>>,
): Promise<void> {
  const copy = realpathSync(mkdtempSync(join(tmpdir(), "paxc-keys-")));
  try {
    cpSync(root, copy, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => basename(path) !== ".pax",
    });
    const app = relative(root, directory) || ".";
    const inputs = (repository = new Repository(new DiskTree(copy))) =>
      repository.inputsOf(repository.crates.at(app)!);
    const { lockfile, workspaceManifest } = inputs();
    if (!existsSync(join(copy, lockfile)))
      await runCargo(toolchain, ["generate-lockfile"], { cwd: join(copy, app) });

    const compute = (name: string) => keys[name]!(new DiskTree(copy), app);
    const before = new Map<string, string>();
    for (const name of Object.keys(keys)) {
      const key = await compute(name);
      // A key that is absent or unsteady would seem to follow every change.
      expect([name, typeof key, await compute(name)]).toEqual([name, "string", key]);
      before.set(name, key!);
    }

    const missed: string[] = [];
    async function expectChange(what: string, undo: () => void) {
      try {
        for (const [name, key] of before)
          if ((await compute(name)) === key) missed.push(`${name} misses ${what}`);
      } finally {
        undo();
      }
    }
    const added = reads.folders.map((folder) => join(folder, "added-by-the-test"));
    for (const real of new Set([...reads.files, ...added])) {
      const path = relative(root, real);
      if (!isInside(root, real)) {
        // The machine's key stands for cargo's home, and for the settings that might appear above the repository.
        if (existsSync(real) && !isInside(cargoHome(), real)) missed.push(`every key misses ${real}`);
      } else if (![lockfile, workspaceManifest].includes(path) && !isAbsentManifest(real)) {
        await expectChange(path, edit(join(copy, path)));
      }
    }
    for (const name of reads.env) await expectChange(`$${name}`, setVariable(name));
    expect(missed).toEqual([]);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

// The project graph finds the workspace anew each time, and the keys have only the app's share of its two files.
// The tests of task-inputs hold that share to account.
const isAbsentManifest = (path: string) => basename(path) === "Cargo.toml" && !existsSync(path);

/** Adds a line to a file, or creates it. Returns what undoes that. */
function edit(path: string): () => void {
  const original = existsSync(path) ? readFileSync(path) : undefined;
  const madeFolder = mkdirSync(dirname(path), { recursive: true });
  appendFileSync(
    path,
    basename(path).startsWith("rust-toolchain") && !original ? "[toolchain]\ncomponents = []\n" : "\n",
  );
  return () => (original ? writeFileSync(path, original) : rmSync(madeFolder ?? path, { recursive: true }));
}

function setVariable(name: string): () => void {
  const original = process.env[name];
  process.env[name] = `${original ?? ""}changed`;
  return () => void (original === undefined ? delete process.env[name] : (process.env[name] = original));
}
