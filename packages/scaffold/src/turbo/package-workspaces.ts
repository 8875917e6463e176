import { stringsAt, valueAt } from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import { resolveIn, type Tree } from "@paxc/task-inputs";
import picomatch from "picomatch";
import { parseDocument } from "yaml";
import { readJson, setJson } from "../edit-json.ts";

const PNPM_FILE = "pnpm-workspace.yaml";

/** Makes the package manager see these folders as packages of the workspace. */
export function listPackages(tree: Tree, manager: string, folders: readonly string[]): void {
  if (manager === "pnpm") return listForPnpm(tree, folders);
  const json = readJson(tree, "package.json");
  const keys = valueAt(json, "workspaces", "packages") ? ["workspaces", "packages"] : ["workspaces"];
  const globs = stringsAt(json, ...keys);
  const missing = unlisted(folders, globs);
  if (missing.length > 0) setJson(tree, "package.json", keys, [...globs, ...missing]);
}

function listForPnpm(tree: Tree, folders: readonly string[]): void {
  const document = parseDocument(tree.read(PNPM_FILE) ?? "");
  const [error] = document.errors;
  if (error) throw new UsageError(`${PNPM_FILE}: ${error.message}`);
  const globs = stringsAt(document.toJS(), "packages");
  const missing = unlisted(folders, globs);
  if (missing.length === 0) return;
  if (globs.length === 0) document.set("packages", missing);
  else for (const folder of missing) document.addIn(["packages"], folder);
  tree.write(PNPM_FILE, document.toString());
}

function unlisted(folders: readonly string[], globs: readonly string[]): string[] {
  const included = globs.filter((glob) => !glob.startsWith("!")).map((glob) => resolveIn(".", glob));
  return folders.filter((folder) => !included.includes(folder) && !picomatch.isMatch(folder, included));
}
