import { crateTypesOf, type LockedPackage, type TargetKind } from "@paxc/cargo-model";
import { dirname, join } from "node:path/posix";
import { cargoShareOf, digestOf } from "./cargo-digest.ts";
import { cargoSettingsAt, type CargoSettings } from "./cargo-settings.ts";
import { closureOf } from "./closure.ts";
import { Crates, type Crate } from "./crates.ts";
import {
  buildFiles,
  clippyFiles,
  declarationFiles,
  TOOLCHAIN_FILES,
  withFolders,
  type Fileset,
} from "./filesets.ts";
import { listFiles } from "./list-files.ts";
import { remembered } from "./memo.ts";
import { Pins } from "./pins.ts";
import { withPreviewFiles } from "./previews.ts";
import {
  declaredTargetFiles,
  LINTED_KINDS,
  referencesOf,
  sourcesOf,
  targetFolders,
  TESTED_KINDS,
  type CrateSources,
  type References,
} from "./references.ts";
import { foldersUpToRoot, isOutside, type ReadableTree } from "./tree.ts";
import { uncacheable, type UncacheableReason } from "./uncacheable.ts";

/** `library` is a crate of Pax components; `crate` is plain Rust. */
export type ProjectKind = "app" | "library" | "crate";

export interface ProjectCrate {
  readonly kind: ProjectKind;
  readonly crate: Crate;
}

export type Step = "declarations" | "build";

/**
 * `preview` adds a crate's own previews to what `build` reads, and `test` its tests and dev-dependencies as well.
 * `lint` adds its other targets to those: it checks the templates first, and so fails on a preview's error.
 */
export type Purpose = "build" | "preview" | "test" | "lint";

const KINDS: Readonly<Record<Purpose, readonly TargetKind[]>> = {
  build: [],
  preview: [],
  test: TESTED_KINDS,
  lint: LINTED_KINDS,
};

export interface StepInputs {
  readonly files: Fileset;
  /** Those that the crates on paths read. `*` stands for any text. */
  readonly variables: readonly string[];
}

/** Everything that a project's results depend on, beside paxc, the machine and the variables of downloaded crates. */
export interface ProjectInputs {
  readonly directory: string;
  /** For the steps that compile no Rust, unless there is a build script: see {@link stepRead}. */
  readonly declarations: StepInputs;
  readonly build: StepInputs;
  /** One of its crates on paths has one. */
  readonly hasBuildScript: boolean;
  /** If it has git or registry crates beside the engine: a folder among whose members it is, shared if possible. */
  readonly downloadsFolder: string | undefined;
  /** Shared with other projects. `digest` stands for this project's part of them. */
  readonly lockfile: string;
  readonly workspaceManifest: string;
  readonly digest: string;
  /** The nearest folder that pins a Rust toolchain or configures cargo, or else the root. */
  readonly settingsFolder: string;
  readonly uncacheableReason: UncacheableReason | undefined;
}

export interface Downloads extends Pick<ProjectInputs, "lockfile" | "settingsFolder"> {
  readonly downloads: readonly LockedPackage[];
}

export type Scan = (sources: CrateSources) => References;

const NO_FILES = digestOf([]);

/** The Pax projects of a repository, which may hold any number of Cargo workspaces. */
export class Repository {
  readonly crates: Crates;
  readonly tree: ReadableTree;
  readonly #scan: Scan;
  readonly #references = new Map<Crate, References>();
  readonly #inputs: Record<Purpose, Map<Crate, ProjectInputs>> = {
    build: new Map(),
    preview: new Map(),
    test: new Map(),
    lint: new Map(),
  };
  readonly #listings = new Map<string, string>();
  readonly #lockfiles = new Map<string, Pins>();
  readonly #settings = new Map<string, CargoSettings>();

  /** All Rust is read through `scan`, so a caller that supplies it can tell which edits matter. */
  constructor(tree: ReadableTree, scan: Scan = (sources) => referencesOf(tree, sources)) {
    this.tree = tree;
    this.#scan = scan;
    this.crates = new Crates(tree);
  }

  /** Among these Cargo.toml files: the Pax crates, their fellow members, and the crates that those use. */
  projects(manifests: readonly string[]): ProjectCrate[] {
    const all = manifests.flatMap((path) => this.crates.at(dirname(path)) ?? []);
    const paxWorkspaces = new Set(
      all.filter(({ isPax }) => isPax).map(({ workspace }) => workspace.directory),
    );
    const related = new Set(all.filter(({ workspace }) => paxWorkspaces.has(workspace.directory)));
    const used = new Set<Crate>();
    for (const crate of related) {
      for (const neighbour of this.crates.neighbours(crate)) {
        related.add(neighbour);
        used.add(neighbour);
      }
    }
    const kindOf = (crate: Crate): ProjectKind => {
      if (!crate.isPax) return "crate";
      const linksAlone = crateTypesOf(crate.table).includes("cdylib") && !used.has(crate);
      return linksAlone || crate.uiPackage || this.#referencesOf(crate).isRunnable ? "app" : "library";
    };
    return all.filter((crate) => related.has(crate)).map((crate) => ({ crate, kind: kindOf(crate) }));
  }

  inputsOf(crate: Crate, purpose: Purpose = "build"): ProjectInputs {
    return remembered(this.#inputs[purpose], crate, () => {
      const kinds = KINDS[purpose];
      if (purpose === "build") return this.#gatherInputs(crate, kinds);
      if (purpose === "preview") return this.#withPreviews(crate, this.inputsOf(crate));
      const folders = targetFolders(kinds);
      const hasOwnInputs =
        crate.dependencies.some(({ isDev }) => isDev) ||
        folders.some((folder) => this.#holdsRust(join(crate.directory, folder))) ||
        declaredTargetFiles(crate, kinds).some((path) => !path.startsWith("src/")) ||
        dirname(crate.library) !== join(crate.directory, "src");
      const inputs = hasOwnInputs ? this.#gatherInputs(crate, kinds) : this.inputsOf(crate);
      const files = withFolders(inputs.build.files, crate, folders);
      const named = [...files.named, ...(purpose === "lint" ? clippyFiles(crate) : [])];
      return this.#withPreviews(crate, { ...inputs, build: { ...inputs.build, files: { ...files, named } } });
    });
  }

  /** A crate's inputs, with its previews and those of its UI package. */
  #withPreviews(crate: Crate, inputs: ProjectInputs): ProjectInputs {
    const owners = [crate, this.crates.uiOf(crate)].flatMap((it) => (it?.isPax ? it : []));
    const files = inside(withPreviewFiles(inputs.build.files, owners));
    return { ...inputs, build: { ...inputs.build, files } };
  }

  /** The git and registry packages whose variables count. None if the crate's results are not cached anyway. */
  downloadsOf(crate: Crate, forTests: boolean): Downloads {
    const { closure, pins, settingsFolder } = this.#resolve(crate, forTests);
    const downloads = closure.uncacheableReasons.length > 0 ? [] : pins.downloadsFrom(closure.direct);
    return { downloads, lockfile: pins.lockfile, settingsFolder };
  }

  #resolve(crate: Crate, forTests: boolean) {
    const holdsSettings = (folder: string) =>
      this.tree.entries(folder).some(({ name }) => name === ".cargo" || TOOLCHAIN_FILES.includes(name));
    const settingsFolder = foldersUpToRoot(crate.directory).find(holdsSettings) ?? ".";
    const settings = remembered(this.#settings, settingsFolder, () =>
      cargoSettingsAt(this.crates, settingsFolder),
    );
    const lockfile = settings.lockfile ?? join(crate.workspace.directory, "Cargo.lock");
    const pins = remembered(this.#lockfiles, lockfile, () => new Pins(lockfile, this.tree.read(lockfile)));
    return {
      settingsFolder,
      settings,
      pins,
      closure: closureOf(crate, { crates: this.crates, pins, settings }, forTests),
    };
  }

  #gatherInputs(crate: Crate, kinds: readonly TargetKind[]): ProjectInputs {
    const forTests = kinds.length > 0;
    const { settingsFolder, settings, pins, closure } = this.#resolve(crate, forTests);
    const scanned = closure.crates.map((each) => ({
      crate: each,
      references: forTests && each === crate ? this.#scan(sourcesOf(each, kinds)) : this.#referencesOf(each),
    }));
    const otherWorkspaces = closure.crates
      .filter(
        ({ directory, workspace }) => ![directory, crate.workspace.directory].includes(workspace.directory),
      )
      .map(({ workspace }) => join(workspace.directory, "Cargo.toml"));
    const declarations = this.#withRealPaths(
      declarationFiles(this.tree, scanned, [...settings.files, ...otherWorkspaces]),
    );
    const files = this.#withRealPaths(buildFiles(this.tree, scanned, declarations));
    const isPresent = (path: string) =>
      this.tree.read(path) !== undefined || this.tree.entries(path).length > 0;
    const stray = [pins.lockfile, ...files.named.map(({ path }) => path)].find(
      (path) => isOutside(path) && isPresent(path),
    );
    const variables = scanned.flatMap(({ references }) => [...references.variables]);
    // A manifest lists the assets folders that exist, and templates are checked against the files' names.
    const served = [
      join(crate.directory, "public"),
      ...closure.crates.map(({ directory }) => join(directory, "assets")),
    ];
    const servedNames = served.map((folder) => this.#namesUnder(folder));
    const links = scanned.flatMap(({ references }) => [...references.links]);
    return {
      directory: crate.directory,
      declarations: { files: inside(declarations), variables: [] },
      build: { files: inside(files), variables: [...new Set(variables)] },
      hasBuildScript: closure.crates.some(({ buildScript }) => buildScript),
      downloadsFolder: pins.downloadsFrom(closure.direct).length > 0 ? this.#membersFolder(crate) : undefined,
      lockfile: pins.lockfile,
      workspaceManifest: join(crate.workspace.directory, "Cargo.toml"),
      digest: digestOf([cargoShareOf(crate, closure), servedNames, links]),
      settingsFolder,
      uncacheableReason: closure.uncacheableReasons[0] ?? (stray ? uncacheable.outside(stray) : undefined),
    };
  }

  #membersFolder(crate: Crate): string {
    const { directory } = crate.workspace;
    return this.crates.membersAt(directory).includes(crate) ? directory : crate.directory;
  }

  /** A task runner may hash a symbolic link, and not what it leads to. */
  #withRealPaths(files: Fileset): Fileset {
    const real = files.named.flatMap((pattern) => {
      const path = this.crates.files.realPath(pattern.path);
      return path === pattern.path ? [] : [{ ...pattern, path }];
    });
    return { ...files, named: [...files.named, ...real] };
  }

  #holdsRust(folder: string): boolean {
    return this.tree
      .entries(folder)
      .some(
        ({ name, isDirectory, link }) =>
          link || (isDirectory ? this.#holdsRust(join(folder, name)) : name.endsWith(".rs")),
      );
  }

  #referencesOf(crate: Crate): References {
    return remembered(this.#references, crate, () => this.#scan(sourcesOf(crate)));
  }

  #namesUnder(path: string): string {
    const list = () => listFiles(this.tree, { named: [{ path, glob: "**/*" }], nearby: [], unread: [] });
    return remembered(this.#listings, path, () =>
      this.tree.entries(path).length > 0 ? digestOf(list()) : NO_FILES,
    );
  }
}

/** Build scripts run before every step, since they may write templates, modules and assets. */
export function stepRead({ hasBuildScript }: ProjectInputs, step: Step): Step {
  return hasBuildScript ? "build" : step;
}

function inside({ named, nearby, unread }: Fileset): Fileset {
  const isInside = ({ path }: { path: string }) => !isOutside(path);
  return { named: named.filter(isInside), nearby: nearby.filter(isInside), unread: unread.filter(isInside) };
}
