import { dirname, join, resolve } from "@paxc/paths";
import type { Fault } from "./faults.ts";
import { foldersFrom, type CargoFiles } from "./files.ts";
import { asString, stringAt, valueAt } from "./table.ts";
import { readToml, syntaxFaults, type TomlFile } from "./toml.ts";
import { supports, type VersionOptions } from "./versions.ts";

export interface ConfigLayer {
  readonly path: string;
  /** What its relative paths count from: the folder above its own, for an included file too. */
  readonly base: string;
  readonly file: TomlFile;
}

export interface ConfigFiles {
  /** The weakest first: later files override values, and extend lists. */
  readonly layers: readonly ConfigLayer[];
  /** Every path that was tried, present or not. */
  readonly paths: readonly string[];
  readonly faults: readonly Fault[];
}

export interface ConfigSearch extends VersionOptions {
  /** Cargo's home. */
  readonly home?: string;
  /** The last folder to look in; by default, the file system's root. */
  readonly top?: string;
}

/** The configuration that cargo reads when it runs in `directory`, with the files that it includes. */
export function readConfigFiles(
  files: CargoFiles,
  directory: string,
  search: ConfigSearch = {},
): ConfigFiles {
  const { home, top } = search;
  const [layers, paths, faults]: [ConfigLayer[], string[], Fault[]] = [[], [], []];

  function load(path: string, seen: Set<string>): boolean {
    seen.add(path);
    paths.push(path);
    const file = readToml(files, path);
    if (!file) return false;
    faults.push(...syntaxFaults(file));
    const includes = supports(search, "configInclude") === false ? [] : (file.table["include"] ?? []);
    if (!Array.isArray(includes)) faults.push({ file, at: ["include"], message: "`include` must be a list" });
    else includes.forEach((entry, index) => include(entry, index));
    layers.push({ path, base: dirname(dirname(path)), file });
    return true;

    function include(entry: unknown, index: number): void {
      const fault = (message: string) => void faults.push({ file: file!, at: ["include", index], message });
      const name = asString(entry) ?? stringAt(entry, "path");
      if (!name?.endsWith(".toml")) return fault("an included file must have a path that ends in `.toml`");
      const included = resolve(dirname(path), name);
      if (seen.has(included)) return fault(`\`${name}\` is included twice, or includes itself`);
      if (load(included, seen)) return;
      seen.delete(included);
      if (valueAt(entry, "optional") !== true) fault(`there is no ${files.virtualPath(included)} to include`);
    }
  }

  const above = foldersFrom(directory);
  const searched = top === undefined ? above : above.slice(0, above.indexOf(top) + 1);
  const folders = searched.map((folder) => join(folder, ".cargo"));
  for (const folder of [...new Set([...folders, ...(home === undefined ? [] : [home])])].reverse()) {
    if (!load(join(folder, "config"), new Set())) load(join(folder, "config.toml"), new Set());
  }
  return { layers, paths, faults };
}
