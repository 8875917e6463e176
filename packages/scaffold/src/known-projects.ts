import { UsageError } from "@paxc/diagnostics";
import {
  declaredNames,
  findFiles,
  projectNames,
  resolveIn,
  Repository,
  type Crate,
  type CrateDependency,
  type ProjectCrate,
  type ReadableTree,
} from "@paxc/task-inputs";
import { basename, dirname } from "node:path/posix";
import { kebabCase } from "change-case";

export interface NamedProject extends ProjectCrate {
  readonly name: string;
}

export interface KnownProjects {
  /** Plain crates too. */
  readonly all: readonly NamedProject[];
  /** Pax apps and libraries. */
  readonly pax: readonly NamedProject[];
  /** The folder of every project and crate of any kind, by name. */
  readonly taken: ReadonlyMap<string, string>;
}

export function knownProjects(tree: ReadableTree): KnownProjects {
  const files = findFiles(tree, ["Cargo.toml", "project.json", "package.json"]);
  const manifests = files.filter((file) => basename(file) === "Cargo.toml");
  const workspace = new Repository(tree);
  const projects = workspace.projects(manifests);
  const declared = declaredNames(tree, files);
  const names = projectNames(
    projects.map(({ crate }) => crate),
    declared,
  );
  const crates = manifests.flatMap((path) => workspace.crates.at(dirname(path)) ?? []);
  const all = projects.map((project) => ({
    ...project,
    name: names.get(project.crate) ?? project.crate.name,
  }));
  return {
    all,
    pax: all.filter(({ kind }) => kind !== "crate"),
    taken: new Map([
      ...[...declared].map(([folder, name]) => [name, folder] as const),
      ...crates.map(({ name, directory }) => [name.replaceAll("_", "-"), directory] as const),
    ]),
  };
}

/** The Pax project with this name or folder. With none given: the only project, or the only app. */
export function findProject({ pax }: KnownProjects, typed: string | undefined): NamedProject {
  const apps = pax.filter(({ kind }) => kind === "app");
  const found =
    typed === undefined
      ? [pax, apps].find((candidates) => candidates.length === 1)?.[0]
      : (pax.find(({ name }) => name === typed) ??
        pax.find(
          ({ name, crate }) => crate.directory === resolveIn(".", typed) || name === kebabCase(typed),
        ));
  if (found) return found;
  if (pax.length === 0)
    throw new UsageError("There is no Pax project yet. Run `npx nx generate pax-app my-app`.");
  const problem =
    typed === undefined ? "Choose a project with --project" : `\`${typed}\` is not a Pax project`;
  throw new UsageError(`${problem}. The Pax projects are ${pax.map(({ name }) => name).join(", ")}.`);
}

/** The project of any kind with this name or folder. */
export function findAnyProject(known: KnownProjects, typed: string): NamedProject {
  return findProject({ ...known, pax: known.all }, typed);
}

/** The projects that depend on this one by path. */
export function dependentsOf({ all }: KnownProjects, { directory }: Crate): NamedProject[] {
  const isOn = (dependency: CrateDependency) => dependency.directory === directory;
  return all.filter(({ crate }) => crate.directory !== directory && crate.dependencies.some(isOn));
}
