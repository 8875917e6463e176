import { isTable, valueAt } from "@paxc/cargo-model";
import { TOOL_FOLDERS } from "@paxc/system";
import { CLIPPY_FILES } from "@paxc/toolchain";
import { extname, join } from "node:path/posix";
import type { Crate } from "./crates.ts";
import { guessPaths } from "./guess-paths.ts";
import { remembered } from "./memo.ts";
import { previewFiles } from "./previews.ts";
import { OTHER_TARGET_FOLDERS, type References } from "./references.ts";
import { foldersUpToRoot, isWithin, OUTPUT_FOLDERS, resolveIn, type ReadableTree } from "./tree.ts";

/** A file, or with `glob` some of what lies under a folder. */
export interface Pattern {
  readonly path: string;
  readonly glob?: string;
}

export interface Fileset {
  /** Read for certain, so they count even if git ignores them. */
  readonly named: readonly Pattern[];
  /** Whatever else a macro or build script could read, less `unread`. */
  readonly nearby: readonly Pattern[];
  readonly unread: readonly Pattern[];
}

export interface ScannedCrate {
  readonly crate: Crate;
  readonly references: References;
}

export const TOOLCHAIN_FILES = ["rust-toolchain", "rust-toolchain.toml"];
const CONFIGURATION = [".cargo/config", ".cargo/config.toml", ...TOOLCHAIN_FILES];
const CLIPPY_GLOB = `{${CLIPPY_FILES.join(",")}}`;
const SITE_FOLDERS = ["public", "interfaces"];
const TOOL_FILES = ["project.json", "package.json", "turbo.json", ".gitignore"];
const METADATA_FILE = /^(icon|favicon|\w+_file)$/;

const declaredBy = new WeakMap<References, Pattern[]>();

/** What paxc reads to make an app's manifest and cartridge. The app comes first among the crates. */
export function declarationFiles(
  tree: ReadableTree,
  crates: readonly ScannedCrate[],
  otherFiles: readonly string[],
): Fileset {
  const named = crates.flatMap((scanned) =>
    remembered(declaredBy, scanned.references, () => declarationsOf(tree, scanned)),
  );
  const configuration = crates
    .slice(0, 1)
    .flatMap(({ crate }) => foldersUpToRoot(crate.directory))
    .flatMap((folder) => CONFIGURATION.map((file) => ({ path: join(folder, file) })))
    .concat(otherFiles.map((path) => ({ path })));
  return { named: [...named, ...configuration], nearby: [], unread: [] };
}

function declarationsOf(tree: ReadableTree, { crate, references }: ScannedCrate): Pattern[] {
  const { sourceFolder, declarations } = references;
  return [
    { path: join(crate.directory, "Cargo.toml") },
    { path: sourceFolder, glob: "**/*.{rs,pax}" },
    ...[...declarations]
      .filter((path) => !(isWithin(path, sourceFolder) && [".rs", ".pax"].includes(extname(path))))
      .map((path) => fileOrFolder(tree, path)),
  ];
}

const readFrom = new WeakMap<References, Pattern[]>();

/** What rustc and the chassis read as well as the `declarations`. */
export function buildFiles(
  tree: ReadableTree,
  crates: readonly ScannedCrate[],
  declarations: Fileset,
): Fileset {
  const dataOf = ({ crate, references }: ScannedCrate) => [
    everything(crate, "assets"),
    ...[...references.data].map((path) => fileOrFolder(tree, path)),
  ];
  const app = crates[0]!.crate;
  const watched = crates.flatMap(({ references }) => [...references.watchedForScripts]);
  const watchedBy = ({ crate: { buildScript, directory } }: ScannedCrate) =>
    buildScript ? guessPaths(tree, watched, foldersUpToRoot(directory), directory) : [];
  const named = [
    ...declarations.named,
    ...crates.flatMap(watchedBy).map((path) => fileOrFolder(tree, path)),
    ...SITE_FOLDERS.map((name) => everything(app, name)),
    ...metadataFiles(app).map((path) => fileOrFolder(tree, path)),
    ...crates.flatMap((scanned) => remembered(readFrom, scanned.references, () => dataOf(scanned))),
  ];
  const nearby = crates.map(({ crate, references }) => ({
    path: crate.directory === "." && !crate.buildScript ? references.sourceFolder : crate.directory,
    glob: "**/*",
  }));
  const unread = crates.flatMap((scanned, position) => unreadIn(scanned, position === 0, crates));
  return { named, nearby, unread };
}

/** With these folders of other targets. That of the tests holds their saved screenshots too. */
export function withFolders(
  { named, nearby, unread }: Fileset,
  crate: Crate,
  folders: readonly string[],
): Fileset {
  const added = new RegExp(`,(?:${folders.join("|")})\\b`, "g");
  const lessAdded = (pattern: Pattern) =>
    pattern.path === crate.directory ? { ...pattern, glob: pattern.glob?.replace(added, "") } : pattern;
  return {
    named: [...named, ...folders.map((name) => everything(crate, name))],
    nearby,
    unread: unread.map(lessAdded),
  };
}

/** Wherever clippy looks for its settings, as one glob for each folder. */
export function clippyFiles({ directory }: Crate): Pattern[] {
  return foldersUpToRoot(directory).map((path) => ({ path, glob: CLIPPY_GLOB }));
}

function unreadIn({ crate, references }: ScannedCrate, isApp: boolean, crates: readonly ScannedCrate[]) {
  const isSpare = (folder: string) => !crates.some((other) => isWithin(other.crate.directory, folder));
  const holdsCrates = crates.some(
    ({ crate: other }) => other !== crate && isWithin(other.directory, crate.directory),
  );
  const folders = [
    ...OUTPUT_FOLDERS,
    ...(references.mayReadAnything ? [] : [...OTHER_TARGET_FOLDERS, "docs", ...(isApp ? [] : SITE_FOLDERS)]),
  ].filter((name) => !holdsCrates || isSpare(join(crate.directory, name)));
  const files = [...TOOL_FILES, ...(references.mayReadAnything ? [] : ["*.md"])];
  const others = crate.buildScript ? `**/{${TOOL_FOLDERS.join(",")}}/**/*` : `{${files.join(",")}}`;
  const previews = previewFiles(crate);
  const hasSparePreviews = crate.isPax && !references.mayReadAnything && isSpare(previews.path);
  return [
    { path: crate.directory, glob: `{${folders.join(",")}}/**/*` },
    { path: crate.directory, glob: others },
    ...(hasSparePreviews ? [previews] : []),
    ...references.foreignFolders.filter(isSpare).map((path) => ({ path, glob: "**/*" })),
  ];
}

function everything(crate: Crate, folder: string): Pattern {
  return { path: join(crate.directory, folder), glob: "**/*" };
}

function fileOrFolder(tree: ReadableTree, path: string): Pattern {
  return tree.entries(path).length > 0 ? { path, glob: "**/*" } : { path };
}

function metadataFiles(crate: Crate): string[] {
  const search = (table: unknown): string[] =>
    Object.entries(isTable(table) ? table : {}).flatMap(([key, value]) =>
      typeof value === "string" && METADATA_FILE.test(key)
        ? resolveIn(crate.directory, value)
        : search(value),
    );
  return search(valueAt(crate.table, "package", "metadata", "pax"));
}

const globs = new WeakMap<Pattern, string>();

/** As globs from the root. Tools disagree on escapes, so a character with a meaning in globs becomes `*`. */
export function globsOf(patterns: readonly Pattern[]): string[] {
  return [...new Set(patterns.map((pattern) => remembered(globs, pattern, () => globOf(pattern))))];
}

function globOf({ path, glob }: Pattern): string {
  const literal = path.replace(/[*?!()[\]{}|\\]+/g, "*");
  return glob === undefined ? literal : path === "." ? glob : `${literal}/${glob}`;
}
