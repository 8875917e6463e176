import { valueAt } from "@paxc/cargo-model";
import { EXPECTED_ENGINE } from "@paxc/pax";
import { isOutside, resolveIn, type Tree } from "@paxc/task-inputs";
import { basename, dirname, join } from "node:path/posix";
import { createWorkspace, enclosingWorkspace, joinWorkspace } from "./cargo-workspace.ts";
import { BUILD_FOLDERS, ignoreFolders } from "./ignore-outputs.ts";
import { namesOf, refusal, type Names } from "./names.ts";

export interface CrateRequest {
  /** A name in any spelling, or a path that ends in one. */
  readonly name: string;
  /** The crate's own folder. */
  readonly directory?: string | undefined;
  /** Where a bare name goes. */
  readonly parent: string;
  /** Outside any Cargo workspace, the crate stands alone and none is created. */
  readonly standsAlone?: boolean;
}

export interface NewCrate {
  readonly names: Names;
  readonly directory: string;
  /** The TOML value of its dependency on pax-kit. */
  readonly paxKit: string;
}

const RESERVED = /^(std|core|alloc|test|proc-macro|build|deps|examples|incremental|serde|con|prn|aux|nul)$/;
const ENGINE_CRATE =
  /^(paxc(-.*)?|pax-(kit|engine|std|macro|host|gpu|manifest|message|language|codegen|compiler|cli|designtime|runtime(-api)?|chassis-.*))$/;

/** The spellings of a name that a crate may take. */
export function crateNames(typed: string, taken: ReadonlyMap<string, string>): Names {
  const refuse = (reason: string) => refusal(typed, "a project", reason);
  const names = namesOf(typed, "a project");
  if (RESERVED.test(names.kebab)) throw refuse(`Rust or cargo reserves \`${names.kebab}\``);
  if (ENGINE_CRATE.test(names.kebab)) throw refuse("the Pax engine has a crate of that name");
  const owner = taken.get(names.kebab);
  if (owner !== undefined) throw refuse(`the project \`${names.kebab}\` already exists, in ${owner}`);
  return names;
}

/** Settles a new crate's names and folder, or refuses them. It writes nothing. */
export function planCrate(tree: Tree, request: CrateRequest, taken: ReadonlyMap<string, string>): NewCrate {
  const refuse = (reason: string) => refusal(request.name, "a project", reason);
  const typed = request.name.replaceAll("\\", "/").replace(/\/+$/, "");
  const names = crateNames(basename(typed), taken);
  const parent = typed.includes("/") ? dirname(typed) : request.parent;
  const directory = resolveIn(".", request.directory?.replaceAll("\\", "/") ?? join(parent, names.kebab));
  if (isOutside(directory)) throw refuse(`${directory} is outside the workspace`);
  if (tree.entries(directory).length > 0 || tree.read(directory) !== undefined) {
    throw refuse(`${directory} already exists and is not empty`);
  }
  const shared = valueAt(enclosingWorkspace(tree, directory)?.table, "workspace", "dependencies");
  const inherits = valueAt(shared, "pax-kit") !== undefined;
  return { names, directory, paxKit: inherits ? "{ workspace = true }" : `"${EXPECTED_ENGINE}"` };
}

/** Writes a planned crate's files, and makes it a member of the Cargo workspace. */
export function writeCrate(
  tree: Tree,
  { directory }: NewCrate,
  { standsAlone }: CrateRequest,
  files: Readonly<Record<string, string>>,
): void {
  const workspace = enclosingWorkspace(tree, directory);
  if (workspace) joinWorkspace(tree, workspace, directory);
  else if (!standsAlone) createWorkspace(tree, directory);
  ignoreFolders(tree, join(standsAlone ? directory : ".", ".gitignore"), BUILD_FOLDERS);
  for (const [path, text] of Object.entries(files)) tree.write(join(directory, path), text);
}
