import { isProcMacro, parseToml, stringAt, valueAt, type LockedPackage } from "@paxc/cargo-model";
import {
  cachePath,
  exists,
  hasErrorCode,
  keyOf,
  listFilesUnder,
  readRecord,
  readText,
  writeRecord,
} from "@paxc/system";
import { join } from "@paxc/system/path";
import { dirname, normalize } from "node:path/posix";
import type { Crate } from "../crates.ts";
import { idOf } from "../pins.ts";
import { OTHER_TARGET_FOLDERS } from "../references.ts";
import type { Repository } from "../repository.ts";
import { isWithin } from "../tree.ts";
import type { UncacheableReason } from "../uncacheable.ts";
import { BUILD_HELPER_VARIABLES } from "./build-helpers.ts";
import { fetchPackages } from "./fetch.ts";
import { isUsersSetting, scanVariables } from "./scan.ts";

export interface DownloadedVariables {
  /** Sorted names, in which `*` stands for any text. */
  readonly patterns: readonly string[];
  /** Set if some packages could not be read, so that `patterns` is incomplete. */
  readonly uncacheableReason?: UncacheableReason | undefined;
}

/** Raise this with any change to what a scan finds, so that older records are not read. */
const SCAN_VERSION = 1;

/**
 * The variables that a crate's git and registry dependencies read. They come from the lock file's packages for all
 * platforms, so every machine finds the same. Each package is scanned once; cargo runs only to fetch a new one.
 */
export async function downloadedVariables(
  repository: Repository,
  crate: Crate,
  forTests = false,
): Promise<DownloadedVariables> {
  const { downloads, ...place } = repository.downloadsOf(crate, forTests);
  const recordOf = (locked: LockedPackage) =>
    cachePath("variables", keyOf(SCAN_VERSION, idOf(locked), locked.checksum));
  const found = new Map(downloads.map((locked) => [locked, readRecord<string[]>(recordOf(locked))]));
  const unread = downloads.filter((locked) => !found.get(locked));
  const fetched =
    unread.length > 0 ? await fetchPackages(repository.crates, crate, place, unread) : new Map();
  for (const [locked, folder] of fetched instanceof Map ? fetched : []) {
    found.set(locked, scanPackage(locked.name, folder));
    try {
      writeRecord(recordOf(locked), found.get(locked));
    } catch (error) {
      if (!hasErrorCode(error, "EACCES", "EPERM", "EROFS", "ENOSPC")) throw error;
    }
  }
  return {
    patterns: [...new Set([...found.values()].flatMap((patterns) => patterns ?? []))].sort(),
    uncacheableReason: fetched instanceof Map ? undefined : fetched,
  };
}

function scanPackage(name: string, folder: string): string[] {
  const { table } = parseToml(readText(join(folder, "Cargo.toml")));
  const library = normalize(stringAt(table, "lib", "path") ?? "src/lib.rs");
  const script = normalize(stringAt(table, "package", "build") ?? "build.rs");
  const hasScript = valueAt(table, "package", "build") !== false && exists(join(folder, script));
  const isMacro = isProcMacro(table);
  const skip = (path: string) =>
    [...OTHER_TARGET_FOLDERS, ".git"].some((other) => path === join(folder, other)) ||
    exists(join(path, "Cargo.toml"));
  const files = listFilesUnder(folder, { skip })
    .filter((path) => path.endsWith(".rs"))
    .map((path) => ({
      // Examples in comments are fond of `env!("HOME")`.
      text: readText(join(folder, path)).replace(/^[ \t]*(?:\/\/.*|\/\*[*!][^]*?\*\/)/gm, ""),
      runsInBuild: isMacro || (hasScript && (path === script || !isWithin(path, dirname(library)))),
    }));
  const { embedded, declared, inferred } = scanVariables(files);
  return [...embedded, ...declared.filter(isUsersSetting), ...(BUILD_HELPER_VARIABLES.get(name) ?? inferred)];
}
