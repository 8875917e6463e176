import { UsageError } from "@paxc/diagnostics";
import { isSupported, SUPPORTED_SERIES } from "@paxc/pax";
import type { ProjectInput } from "@paxc/analysis";
import { type Crate, type CrateGraph, type Memo, noMemo, type Sources } from "@paxc/rust";
import { basename } from "node:path/posix";

/** Texts by path. Paths use `/` and are relative to the project's folder. */
export type Files = Readonly<Record<string, string>>;

export interface CompilerInput {
  /** These hide the files of the same path in `sources`. */
  readonly files?: Files;
  readonly sources?: Sources;
  /**
   * Without one, `src/lib.rs` is the app's crate, and every other `FOLDER/src/lib.rs` in `files` is a crate
   * named after its folder, which all the others may use. The target is the web.
   */
  readonly graph?: CrateGraph;
  readonly memo?: Memo;
  /** The version of Pax to compile for, as a series or in full. By default, the series that paxc supports. */
  readonly engine?: string;
}

const NO_SOURCES: Sources = { read: () => undefined, list: () => undefined };
const WEB_CFG = ['target_arch="wasm32"', 'target_family="wasm"', 'target_os="unknown"'];
const ENTRY = "src/lib.rs";

export function projectOf({
  files,
  sources = NO_SOURCES,
  graph,
  memo = noMemo,
  engine = SUPPORTED_SERIES,
}: CompilerInput): ProjectInput {
  if (typeof engine !== "string" || !isSupported(engine)) {
    throw new UsageError(
      `\`engine\` is ${JSON.stringify(engine)}, but paxc compiles only for Pax "${SUPPORTED_SERIES}".`,
    );
  }
  return { graph: graph ?? graphOf(files ?? {}), sources: files ? overlay(files, sources) : sources, memo };
}

function overlay(files: Files, below: Sources): Sources {
  return {
    read: (path) =>
      Object.hasOwn(files, path) ? files[path]!.replace(/^\uFEFF|\r(?=\n)/g, "") : below.read(path),
    list(folder) {
      const prefix = folder === "." ? "" : `${folder}/`;
      const names = Object.keys(files)
        .filter((path) => path.startsWith(prefix))
        .map((path) => path.slice(prefix.length).replace(/\/.*/s, "/"));
      return names.length > 0
        ? [...new Set([...names, ...(below.list(folder) ?? [])])].sort()
        : below.list(folder);
    },
  };
}

function graphOf(files: Files): CrateGraph {
  const folders = Object.keys(files)
    .filter((path) => path.endsWith(`/${ENTRY}`))
    .map((path) => path.slice(0, -ENTRY.length - 1));
  const packageOf = (folder: string) =>
    folder === "." ? "app" : basename(folder).replace(/-\d+\.\d+\.\d+.*/, "");
  const libOf = (folder: string) => packageOf(folder).replaceAll("-", "_");
  const crateOf = (folder: string): Crate => ({
    id: folder,
    packageName: packageOf(folder),
    version: "0.0.0",
    libName: libOf(folder),
    directory: folder,
    entry: folder === "." ? ENTRY : `${folder}/${ENTRY}`,
    edition: "2021",
    isProcMacro: false,
    features: [],
    dependencies: Object.fromEntries(folders.filter((it) => it !== folder).map((it) => [libOf(it), it])),
  });
  const crates = Object.fromEntries([".", ...folders].map((folder) => [folder, crateOf(folder)]));
  return { root: ".", crates, cfg: WEB_CFG };
}
