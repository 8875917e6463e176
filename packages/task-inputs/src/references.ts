import { PREVIEWS_FOLDER } from "@paxc/analysis";
import { declaredTargetsIn, isProcMacro, stringAt, TARGET_KINDS, type TargetKind } from "@paxc/cargo-model";
import { TOOL_FOLDERS } from "@paxc/system";
import { dirname, join } from "node:path/posix";
import type { Crate } from "./crates.ts";
import { guessPaths, pathLiteralsIn } from "./guess-paths.ts";
import {
  exists,
  foldersUpToRoot,
  isOutside,
  isWithin,
  OUTPUT_FOLDERS,
  resolveIn,
  type ReadableTree,
} from "./tree.ts";
import { scanVariables, type RustFile } from "./variables/scan.ts";

/** What a crate's Rust asks for by name. It is found by pattern, so a comment may add too much, never hide. */
export interface References {
  /** The folder of the library's root module. */
  readonly sourceFolder: string;
  /** Modules, templates and drawings: paxc reads these itself. */
  readonly declarations: Set<string>;
  /** Files and folders that only rustc, a build script or the site reads. */
  readonly data: Set<string>;
  /** Paths that its library spells for other crates' build scripts to watch. They count from those crates. */
  readonly watchedForScripts: Set<string>;
  /** `*` stands for any text. */
  readonly variables: Set<string>;
  /** Each symbolic link among its files, and what it leads to. */
  readonly links: Map<string, string>;
  /** The folders inside it that are other crates, or that cargo has marked as its output. */
  readonly foreignFolders: string[];
  /** It has a build script or computes a path, so any of its files may matter. */
  mayReadAnything: boolean;
  /** It declares the root of an app. */
  isRunnable: boolean;
}

/** Cargo builds these apart from the library. */
export const OTHER_TARGET_FOLDERS = ["tests", "benches", "examples"];

// A build script that writes Rust has its quotes escaped.
const STRING = String.raw`(?:r#*|\\)?"([^"\n]*?)\\?"`;
const MANIFEST_DIR = String.raw`concat!\s*\(\s*env!\s*\(\s*"CARGO_MANIFEST_DIR"\s*\)\s*,\s*`;
const INCLUDE = new RegExp(
  String.raw`\binclude(_str|_bytes)?!\s*[({[]\s*(?:${STRING}|${MANIFEST_DIR}${STRING}\s*,?\s*\)|(?=([^;]{0,200})))`,
  "gs",
);
const MODULE_PATH = new RegExp(String.raw`#\s*\[[^\]]*?\bpath\s*=\s*${STRING}`, "g");
const TEMPLATE = new RegExp(String.raw`[[,]\s*(?:file|svg)\s*\(\s*${STRING}`, "g");
const EMBEDDED = /(?:"\$CARGO_MANIFEST_DIR\/|\[folder\s*=\s*"|rerun-if-changed=)([^"{}$\n]+)"/g;
const CLIMBING = /"(?:\{\w*\}\/|\/)?((?:\.\.\/)+(?!\.\.?["/])[^"{}\n]+)"/g;
/** A script that may leave its own folder without spelling `../`. */
const FINDS_ANCESTOR = /\.(?:parent|ancestors|pop)\(\)|"\/?\.\.[/.]*"|WORKSPACE|workspace_root/;
/** The argument of any other macro or attribute, as in `migrate!("../schema")`. */
const CLIMBING_ARGUMENT = /[(=,]\s*"\.\.\/[^"\n]+"/g;
/** Cargo's variables that hold a path from Cargo.toml. */
const PATH_VARIABLES = [
  ["CARGO_PKG_README", "readme"],
  ["CARGO_PKG_LICENSE_FILE", "license-file"],
] as const;
const RUNNABLE = /^[^/\n]*(?:\brunnable!|#\[main\])/m;

/** The kinds of target that a task builds beside the library. */
export const TESTED_KINDS: readonly TargetKind[] = ["test", "bin"];
export const LINTED_KINDS: readonly TargetKind[] = [...TESTED_KINDS, "example", "bench"];

/** The files that its tables of these kinds name, such as `[[test]]`. */
export function declaredTargetFiles({ table }: Crate, kinds: readonly TargetKind[]): string[] {
  const declared = declaredTargetsIn(table);
  return kinds.flatMap((kind) => declared[kind]).flatMap((target) => stringAt(target, "path") ?? []);
}

/** Where cargo finds targets of these kinds, but for those under `src/`, which always counts. */
export function targetFolders(kinds: readonly TargetKind[]): string[] {
  return kinds
    .map((kind) => TARGET_KINDS[kind].folder)
    .filter((folder) => OTHER_TARGET_FOLDERS.includes(folder));
}

/** What is needed from a Cargo.toml to find a crate's references. It is plain data, so it can be saved. */
export interface CrateSources extends Pick<
  Crate,
  "directory" | "namedDirectory" | "library" | "buildScript"
> {
  /** The targets of these kinds are read as well as the library. */
  readonly kinds: readonly TargetKind[];
  readonly targetFiles: readonly string[];
  readonly isMacro: boolean;
  readonly pathVariables: readonly (readonly [variable: string, path: string])[];
}

export function sourcesOf(crate: Crate, kinds: readonly TargetKind[] = []): CrateSources {
  const { directory, namedDirectory, library, buildScript } = crate;
  return {
    directory,
    namedDirectory,
    library,
    buildScript,
    kinds,
    targetFiles: declaredTargetFiles(crate, kinds),
    isMacro: isProcMacro(crate.table),
    pathVariables: PATH_VARIABLES.flatMap(([variable, key]) => {
      const path = stringAt(crate.local.manifest, "package", key);
      return path ? [[variable, path] as const] : [];
    }),
  };
}

export function referencesOf(tree: ReadableTree, crate: CrateSources): References {
  const inCrate = (path: string) => resolveIn(crate.directory, path);
  const { library, buildScript, kinds, isMacro } = crate;
  const found: References = {
    sourceFolder: dirname(library),
    declarations: new Set([library]),
    data: new Set(buildScript ? [buildScript] : []),
    watchedForScripts: new Set(),
    variables: new Set(),
    links: new Map(),
    foreignFolders: [],
    mayReadAnything: buildScript !== undefined,
    isRunnable: false,
  };
  const modules = new Set([library, ...(buildScript ? [buildScript] : [])]);
  for (const path of crate.targetFiles) modules.add(inCrate(path));
  const foldersAbove = [...new Set([crate.directory, crate.namedDirectory].flatMap(foldersUpToRoot))];
  const scriptModules = new Set(buildScript ? [buildScript] : []);

  const visited = new Set<string>();
  function visit(folder: string, holdsModules: boolean, isNamed = false): void {
    if (visited.has(folder) || isOutside(folder)) return;
    const entries = tree.entries(folder);
    const isForeign = entries.some(({ name }) => name === "Cargo.toml" || name === "CACHEDIR.TAG");
    if (isForeign && folder !== crate.directory && !isNamed) return void found.foreignFolders.push(folder);
    visited.add(folder);
    const skipped =
      folder !== crate.directory ? TOOL_FOLDERS : buildScript ? OUTPUT_FOLDERS : UNBUILT_FOLDERS;
    for (const { name, isDirectory, link } of entries) {
      if (skipped.includes(name)) continue;
      const path = join(folder, name);
      const isSource = holdsModules || isWithin(path, found.sourceFolder);
      if (link) {
        found.links.set(path, link);
        (isSource ? found.declarations : found.data).add(link);
      }
      if (isDirectory) visit(link ?? path, isSource, isNamed);
      else if (isSource && name.endsWith(".rs")) modules.add(path);
    }
  }

  function scan(file: string, text: string): void {
    const beside = (path: string) => resolveIn(dirname(file), path);
    const isScript = scriptModules.has(file);
    function guess(rust: string, folders: readonly string[]): void {
      for (const path of guessPaths(tree, pathLiteralsIn(rust), folders, crate.directory))
        found.data.add(path);
    }
    function addModule(path: string): void {
      modules.add(path);
      if (isScript) scriptModules.add(path);
    }
    for (const [, isData, literal, fromCrate, computed] of text.matchAll(INCLUDE)) {
      if (computed !== undefined) {
        if (computed.slice(0, 40).includes("OUT_DIR")) continue;
        found.mayReadAnything = true;
        guess(computed, [dirname(file), ...foldersAbove]);
      } else {
        const path = literal === undefined ? inCrate(`./${fromCrate}`) : beside(literal);
        (isData ? found.data : found.declarations).add(path);
        if (!isData) addModule(path);
      }
    }
    for (const [, path = ""] of text.matchAll(MODULE_PATH)) addModule(beside(path));
    if (isScript || !isWithin(file, found.sourceFolder)) {
      (isScript ? found.data : found.declarations).add(file);
      for (const [, name = ""] of text.matchAll(/\bmod\s+(?:r#)?(\w+)\s*;/g)) {
        for (const folder of [dirname(file), file.replace(/\.rs$/, "")]) {
          for (const path of [`${name}.rs`, `${name}/mod.rs`]) addModule(join(folder, path));
        }
      }
    }
    for (const [, path = ""] of text.matchAll(TEMPLATE)) {
      const [direct, inSrc] = [inCrate(path), inCrate(join("src", path))];
      if (!exists(tree, direct)) found.declarations.add(inSrc);
      if (exists(tree, direct) || !exists(tree, inSrc)) found.declarations.add(direct);
    }
    for (const [, path = ""] of text.matchAll(EMBEDDED)) found.data.add(inCrate(path));
    if (isScript) for (const [, path = ""] of text.matchAll(CLIMBING)) found.data.add(inCrate(path));
    if (isScript && FINDS_ANCESTOR.test(text)) guess(text, foldersAbove);
    if (text.includes('"../')) guess(text.match(CLIMBING_ARGUMENT)?.join() ?? "", [crate.directory]);
    if (!isScript && /rerun.if.changed/.test(text))
      for (const literal of pathLiteralsIn(text)) found.watchedForScripts.add(literal);
    for (const [variable, path] of crate.pathVariables)
      if (text.includes(variable)) found.data.add(inCrate(path));
    found.isRunnable ||= RUNNABLE.test(text);
  }

  for (const folder of targetFolders(kinds)) visit(inCrate(folder), true);
  // Executables lie there even if the library does not.
  if (kinds.includes("bin") && crate.directory !== ".") visit(inCrate("src"), true);
  // A crate at the root shares its folder with the whole workspace.
  if (crate.directory !== "." || buildScript) visit(crate.directory, false);
  else for (const name of [...SERVED_FOLDERS, PREVIEWS_FOLDER]) visit(name, false);
  visit(found.sourceFolder, true, true);
  const texts = new Map<string, string>();
  for (const file of modules) {
    const text = tree.read(file);
    if (text === undefined) continue;
    texts.set(file, text);
    scan(file, text);
  }
  // A folder that the Rust names may hold links too.
  for (const path of found.data) visit(path, false, true);
  const files = [...texts].map(([file, text]): RustFile => ({
    text,
    runsInBuild: isMacro || scriptModules.has(file),
  }));
  for (const name of Object.values(scanVariables(files)).flat()) found.variables.add(name);
  return found;
}

const UNBUILT_FOLDERS = [...OUTPUT_FOLDERS, ...OTHER_TARGET_FOLDERS];
const SERVED_FOLDERS = ["assets", "public", "interfaces"];
