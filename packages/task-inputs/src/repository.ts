import { stringsAt } from "@paxc/cargo-model";
import { dirname, join } from "node:path/posix";
import { cargoShareOf, digestOf } from "./cargo-digest.ts";
import { cargoSettingsAt, type CargoSettings } from "./cargo-settings.ts";
import { closureOf } from "./closure.ts";
import { Crates, type Crate } from "./crates.ts";
import { buildFiles, declarationFiles, TOOLCHAIN_FILES, withTests, type Fileset } from "./filesets.ts";
import { listFiles } from "./list-files.ts";
import { remembered } from "./memo.ts";
import { Pins } from "./pins.ts";
import { referencesOf, type References } from "./references.ts";
import { foldersUpToRoot, isOutside, type ReadableTree } from "./tree.ts";
import { uncacheable, type UncacheableReason } from "./uncacheable.ts";
import { FLAG_VARIABLES, PROFILE_VARIABLES } from "./variables.ts";

/** `library` is a crate of Pax components; `crate` is plain Rust. */
export type ProjectKind = "app" | "library" | "crate";

export interface ProjectCrate {
  readonly kind: ProjectKind;
  readonly crate: Crate;
}

export type Step = "declarations" | "build";

export interface StepInputs {
  readonly files: Fileset;
  readonly variables: readonly string[];
}

/** Everything that a project's results depend on, beside paxc and the Rust toolchain. */
export interface ProjectInputs {
  readonly directory: string;
  /** For the steps that compile no Rust. */
  readonly declarations: StepInputs;
  readonly build: StepInputs;
  /** Shared with other projects. `digest` stands for this project's part of them. */
  readonly lockfile: string;
  readonly workspaceManifest: string;
  readonly digest: string;
  /** The nearest folder that pins a Rust toolchain or configures cargo, or else the root. */
  readonly settingsFolder: string;
  readonly uncacheableReason: UncacheableReason | undefined;
}

const NO_FILES = digestOf([]);

/** The Pax projects of a repository, which may hold any number of Cargo workspaces. */
export class Repository {
  readonly crates: Crates;
  readonly #tree: ReadableTree;
  readonly #references = new Map<Crate, References>();
  readonly #inputs = new Map<Crate, ProjectInputs>();
  readonly #listings = new Map<string, string>();
  readonly #lockfiles = new Map<string, Pins>();
  readonly #settings = new Map<string, CargoSettings>();

  constructor(tree: ReadableTree) {
    this.#tree = tree;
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
      const linksAlone = stringsAt(crate.table, "lib", "crate-type").includes("cdylib") && !used.has(crate);
      return linksAlone || crate.uiPackage || this.#referencesOf(crate).isRunnable ? "app" : "library";
    };
    return all.filter((crate) => related.has(crate)).map((crate) => ({ crate, kind: kindOf(crate) }));
  }

  /** `forTests` adds the crate's `tests/` and its dev-dependencies to what `build` reads. */
  inputsOf(crate: Crate, { forTests = false } = {}): ProjectInputs {
    if (!forTests) return remembered(this.#inputs, crate, () => this.#gatherInputs(crate, false));
    const hasOwnClosure = crate.dependencies.some(({ isDev }) => isDev);
    const inputs = hasOwnClosure ? this.#gatherInputs(crate, true) : this.inputsOf(crate);
    return { ...inputs, build: { ...inputs.build, files: withTests(inputs.build.files, crate) } };
  }

  #gatherInputs(crate: Crate, forTests: boolean): ProjectInputs {
    const holdsSettings = (folder: string) =>
      this.#tree.entries(folder).some(({ name }) => name === ".cargo" || TOOLCHAIN_FILES.includes(name));
    const settingsFolder = foldersUpToRoot(crate.directory).find(holdsSettings) ?? ".";
    const settings = remembered(this.#settings, settingsFolder, () =>
      cargoSettingsAt(this.crates, settingsFolder),
    );
    const lockfile = settings.lockfile ?? join(crate.workspace.directory, "Cargo.lock");
    const pins = remembered(this.#lockfiles, lockfile, () => new Pins(lockfile, this.#tree.read(lockfile)));
    const closure = closureOf(crate, { crates: this.crates, pins, settings }, forTests);
    const scanned = closure.crates.map((each) => ({ crate: each, references: this.#referencesOf(each) }));
    const declarations = declarationFiles(this.#tree, scanned, settings.files);
    const files = buildFiles(this.#tree, scanned, declarations);
    const paths = [lockfile, ...files.named.map(({ path }) => path)];
    const isPresent = (path: string) =>
      this.#tree.read(path) !== undefined || this.#tree.entries(path).length > 0;
    const stray = paths.find((path) => isOutside(path) && isPresent(path));
    const variables = scanned.flatMap(({ references }) => [...references.variables]);
    // A manifest lists the assets folders that exist, and templates are checked against the files' names.
    const served = [
      join(crate.directory, "public"),
      ...closure.crates.map(({ directory }) => join(directory, "assets")),
    ];
    const servedNames = served.map((folder) => this.#namesUnder(folder));
    return {
      directory: crate.directory,
      declarations: { files: inside(declarations), variables: FLAG_VARIABLES },
      build: {
        files: inside(files),
        variables: [...new Set([...FLAG_VARIABLES, ...PROFILE_VARIABLES, ...variables])],
      },
      lockfile,
      workspaceManifest: join(crate.workspace.directory, "Cargo.toml"),
      digest: digestOf([cargoShareOf(crate, closure), servedNames]),
      settingsFolder,
      uncacheableReason: closure.uncacheableReasons[0] ?? (stray ? uncacheable.outside(stray) : undefined),
    };
  }

  #referencesOf(crate: Crate): References {
    return remembered(this.#references, crate, () => referencesOf(this.#tree, crate));
  }

  #namesUnder(path: string): string {
    const list = () => listFiles(this.#tree, { named: [{ path, glob: "**/*" }], nearby: [], unread: [] });
    return remembered(this.#listings, path, () =>
      this.#tree.entries(path).length > 0 ? digestOf(list()) : NO_FILES,
    );
  }
}

function inside({ named, nearby, unread }: Fileset): Fileset {
  const isInside = ({ path }: { path: string }) => !isOutside(path);
  return { named: named.filter(isInside), nearby: nearby.filter(isInside), unread: unread.filter(isInside) };
}
