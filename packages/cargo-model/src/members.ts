import { join, rulesOf } from "@paxc/paths";
import { dependenciesOf } from "./dependencies.ts";
import { contains, subfoldersOf, type CargoFiles } from "./files.ts";
import { excludes, type LocalPackage, type Packages, type WorkspaceRoot } from "./packages.ts";
import { asString, stringsAt } from "./table.ts";

/** The root's package, those that it lists, and those in the workspace that they depend on by path. */
export function membersOf(packages: Packages, root: WorkspaceRoot): LocalPackage[] {
  const { files } = packages;
  const listed = stringsAt(root.file.table, "workspace", "members")
    .flatMap((glob) => expandFrom(files, root.directory, glob))
    .filter((folder) => !excludes(root, folder));
  const members = new Set([root.directory, ...listed].flatMap((it) => packages.at(it) ?? []));
  for (const { manifest, devDependencies } of members) {
    for (const { spec } of [...dependenciesOf(manifest), ...devDependencies]) {
      const path = asString(spec["path"]);
      const found = path === undefined ? undefined : packages.at(path);
      if (found?.workspace.directory === root.directory) members.add(found);
    }
  }
  return [...members];
}

function expandFrom(files: CargoFiles, directory: string, glob: string): string[] {
  const rules = rulesOf(directory);
  const { root } = rules.parse(glob);
  return expand(files, rules.resolve(directory, root), rules.portable(glob).slice(root.length).split("/"));
}

/** Cargo's globs have `*`, `**`, `?` and `[…]`. */
function expand(files: CargoFiles, folder: string, [segment, ...rest]: readonly string[]): string[] {
  if (segment === undefined) return [folder];
  if (!/[*?[]/.test(segment)) return expand(files, join(folder, segment), rest);
  const subfolders = subfoldersOf(files, folder);
  if (segment === "**") {
    const below = subfolders.map((name) => join(folder, name)).filter((it) => !leadsBack(files, it, folder));
    return [...expand(files, folder, rest), ...below.flatMap((it) => expand(files, it, [segment, ...rest]))];
  }
  const pattern = patternOf(segment);
  return subfolders
    .filter((name) => pattern.test(name))
    .flatMap((it) => expand(files, join(folder, it), rest));
}

function leadsBack(files: CargoFiles, link: string, folder: string): boolean {
  return contains(files.followLinks(link), files.followLinks(folder));
}

function patternOf(segment: string): RegExp {
  const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const source = segment.replace(/\[(!?)(.[^\]]*)\]|./gs, (token, negated?: string, set?: string) => {
    if (set !== undefined) return `[${negated ? "^" : ""}${escape(set)}]`;
    return token === "*" ? ".*" : token === "?" ? "." : escape(token);
  });
  try {
    return new RegExp(`^${source}$`, "s");
  } catch {
    // A range that runs backwards matches nothing.
    return /(?!)/;
  }
}
