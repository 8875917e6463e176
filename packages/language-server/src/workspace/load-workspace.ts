import { diskSources } from "@paxc/cargo";
import {
  dependenciesOf,
  type LocalPackage,
  membersOf,
  Packages,
  reachesPax,
  stringAt,
  uiPackageOf,
} from "@paxc/cargo-model";
import { ProjectError } from "@paxc/diagnostics";
import { exists, listFilesUnder, realPathOf } from "@paxc/system";
import { basename, join } from "@paxc/system/path";
import type { Projects, Snapshot } from "../projects.ts";
import { findWord, type Member, Workspace } from "./workspace.ts";

const SOURCE = /\.(?:rs|pax)$|^tests\/.*\.[cm]?[jt]sx?$/;

/**
 * The crates of a folder's Cargo workspace that may have to do with any of some names: those that spell one, and
 * those that depend on such a crate. Resolving a crate may run cargo, so the others are left out.
 */
export async function loadWorkspace(
  projects: Projects,
  folder: string,
  names: readonly string[],
): Promise<Workspace> {
  const read = (path: string) => projects.openText(path) ?? diskSources(folder).read(path);
  const packages = new Packages(diskSources(folder));
  const own = packages.at(realPathOf(folder));
  const listed = own ? [own, ...membersOf(packages, own.workspace)] : [];
  const all = new Map(listed.flatMap((it) => [...reachedFrom(it, packages)]));
  const members = [...all.values()].map((local): Member => ({
    folder: local.directory,
    files: sourcesIn(local.directory),
    reaches: new Set(reachedFrom(local, packages).keys()),
  }));

  const spellsName = (path: string) =>
    names.some((name) =>
      findWord(
        textOrNothing(() => read(path)),
        name,
      ),
    );
  const isAsked = ({ folder }: Member) => folder === own?.directory && reachesPax(packages, folder);
  const spelling = members.filter((it) => isAsked(it) || it.files.some(spellsName));
  const involved = members.filter(({ reaches }) => spelling.some((it) => reaches.has(it.folder)));
  const crates = new Map<string, Snapshot | string>();
  for (const { folder } of involved.filter((it) => reachesPax(packages, it.folder))) {
    try {
      crates.set(folder, await projects.snapshotOf(folder));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      crates.set(folder, error.diagnostics[0]?.message ?? error.message);
    }
  }
  const root = own?.workspace.directory ?? folder;
  return new Workspace({
    root,
    members: members.map((it) => withModules(it, crates.get(it.folder))),
    crates,
    read,
  });
}

/** A link or a `#[path]` can put a module where the search of its folder does not look. */
function withModules(member: Member, crate: Snapshot | string | undefined): Member {
  if (typeof crate !== "object") return member;
  const { graph, sources } = crate.input;
  const modules = crate.declarations.symbols
    .crate(graph.root)
    .modules.map(({ file }) => sources.realPath(file));
  return { ...member, files: [...new Set([...member.files, ...modules])] };
}

function reachedFrom(start: LocalPackage, packages: Packages): Map<string, LocalPackage> {
  const found = new Map([[start.directory, start]]);
  for (const local of found.values()) {
    const folders = [...dependenciesOf(local.manifest), ...local.devDependencies].flatMap(
      ({ spec }) => stringAt(spec, "path") ?? [],
    );
    for (const next of [...folders.map((it) => packages.at(it)), uiPackageOf(packages, local)])
      if (next) found.set(next.directory, next);
  }
  return found;
}

function sourcesIn(folder: string): string[] {
  const skip = (path: string) =>
    /^\.|^node_modules$/.test(basename(path)) ||
    [join(folder, "target"), join(folder, "dist")].includes(path) ||
    exists(join(path, "Cargo.toml"));
  return listFilesUnder(folder, { skip })
    .filter((file) => SOURCE.test(file) && file !== "build.rs")
    .map((file) => join(folder, file));
}

/** A file that is not text spells no name. */
function textOrNothing(read: () => string | undefined): string {
  try {
    return read() ?? "";
  } catch (error) {
    if (error instanceof ProjectError) return "";
    throw error;
  }
}
