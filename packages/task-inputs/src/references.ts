import { stringAt } from "@paxc/cargo-model";
import { dirname, join } from "node:path/posix";
import type { Crate } from "./crates.ts";
import { exists, isWithin, OUTPUT_FOLDERS, resolveIn, type ReadableTree } from "./tree.ts";

/** What a crate's Rust asks for by name. It is found by pattern, so a comment may add too much, never hide. */
export interface References {
  /** The folder of the library's root module. */
  readonly sourceFolder: string;
  /** Modules, templates and drawings: paxc reads these itself. */
  readonly declarations: Set<string>;
  /** Files and folders that only rustc, a build script or the site reads. */
  readonly data: Set<string>;
  readonly variables: Set<string>;
  /** Other crates' folders inside this one's. */
  readonly nestedCrates: string[];
  /** It has a build script or computes a path, so any of its files may matter. */
  mayReadAnything: boolean;
  /** It declares the root of an app. */
  isRunnable: boolean;
}

/** Cargo builds these apart from the library. */
export const OTHER_TARGET_FOLDERS = ["tests", "benches", "examples"];

const STRING = String.raw`(?:r#*)?"([^"\n]*)"`;
const MANIFEST_DIR = String.raw`concat!\s*\(\s*env!\s*\(\s*"CARGO_MANIFEST_DIR"\s*\)\s*,\s*`;
const INCLUDE = new RegExp(
  String.raw`\binclude(_str|_bytes)?!\s*[({[]\s*(?:${STRING}|${MANIFEST_DIR}${STRING}\s*,?\s*\)|(.{0,40}))`,
  "gs",
);
const MODULE_PATH = new RegExp(String.raw`#\s*\[[^\]]*?\bpath\s*=\s*${STRING}`, "g");
const TEMPLATE = new RegExp(String.raw`[[,]\s*(?:file|svg)\s*\(\s*${STRING}`, "g");
const VARIABLE = /\b(?:(?:option_)?env!\s*\(\s*"|rerun-if-env-changed=)(\w+)/g;
const EMBEDDED = /(?:"\$CARGO_MANIFEST_DIR\/|\[folder\s*=\s*"|rerun-if-changed=)([^"{}$\n]+)"/g;
const CLIMBING = /"((?:\.\.\/)+[^"{}.\n][^"{}\n]*)"/g;
const RUNNABLE = /^[^/\n]*(?:\brunnable!|#\[main\])/m;
const SET_BY_CARGO = /^(?:CARGO(?:_(?:PKG|MANIFEST|CRATE|BIN|CFG|FEATURE)_\w+)?|OUT_DIR)$/;

export function referencesOf(tree: ReadableTree, crate: Crate): References {
  const inCrate = (path: string) => resolveIn(crate.directory, path);
  const library = inCrate(stringAt(crate.table, "lib", "path") ?? "src/lib.rs");
  const buildScript = inCrate(stringAt(crate.table, "package", "build") ?? "build.rs");
  const found: References = {
    sourceFolder: dirname(library),
    declarations: new Set([library]),
    data: new Set(),
    variables: new Set(),
    nestedCrates: [],
    mayReadAnything: false,
    isRunnable: false,
  };
  const modules = new Set([library, buildScript]);

  const visited = new Set<string>();
  function visit(folder: string, holdsModules: boolean): void {
    if (visited.has(folder)) return;
    visited.add(folder);
    const entries = tree.entries(folder);
    if (folder !== crate.directory && entries.some(({ name }) => name === "Cargo.toml")) {
      found.nestedCrates.push(folder);
      return;
    }
    for (const { name, isDirectory, link } of entries) {
      const path = join(folder, name);
      if (folder === crate.directory && [...OUTPUT_FOLDERS, ...OTHER_TARGET_FOLDERS].includes(name)) continue;
      if (name === "node_modules" || name === ".git") continue;
      const isSource = holdsModules || isWithin(path, found.sourceFolder);
      if (link) (isSource ? found.declarations : found.data).add(link);
      if (isDirectory) visit(link ?? path, isSource);
      else if (isSource && name.endsWith(".rs")) modules.add(path);
    }
  }

  function scan(file: string, text: string): void {
    const beside = (path: string) => resolveIn(dirname(file), path);
    for (const [, isData, literal, fromCrate, computed] of text.matchAll(INCLUDE)) {
      if (computed !== undefined) found.mayReadAnything ||= !computed.includes("OUT_DIR");
      else {
        const path = literal === undefined ? inCrate(`./${fromCrate}`) : beside(literal);
        (isData ? found.data : found.declarations).add(path);
        if (!isData) modules.add(path);
      }
    }
    for (const [, path = ""] of text.matchAll(MODULE_PATH)) modules.add(beside(path));
    if (!isWithin(file, found.sourceFolder) && file !== buildScript) {
      found.declarations.add(file);
      for (const [, name = ""] of text.matchAll(/\bmod\s+(?:r#)?(\w+)\s*;/g)) {
        for (const folder of [dirname(file), file.replace(/\.rs$/, "")]) {
          modules.add(join(folder, `${name}.rs`)).add(join(folder, name, "mod.rs"));
        }
      }
    }
    for (const [, path = ""] of text.matchAll(TEMPLATE)) {
      const [direct, inSrc] = [inCrate(path), inCrate(join("src", path))];
      if (!exists(tree, direct)) found.declarations.add(inSrc);
      if (exists(tree, direct) || !exists(tree, inSrc)) found.declarations.add(direct);
    }
    for (const [, name = ""] of text.matchAll(VARIABLE))
      if (!SET_BY_CARGO.test(name)) found.variables.add(name);
    for (const [, path = ""] of text.matchAll(EMBEDDED)) found.data.add(inCrate(path));
    if (file === buildScript) {
      found.mayReadAnything = true;
      found.data.add(file);
      for (const [, path = ""] of text.matchAll(CLIMBING)) found.data.add(inCrate(path));
    }
    found.isRunnable ||= RUNNABLE.test(text);
  }

  // A crate at the root shares its folder with the whole workspace.
  if (crate.directory !== ".") visit(crate.directory, false);
  visit(found.sourceFolder, true);
  for (const file of modules) {
    const text = tree.read(file);
    if (text !== undefined) scan(file, text);
  }
  return found;
}
