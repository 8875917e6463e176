import { basename, dirname, join } from "./path.ts";
import { exists } from "./read.ts";

/** Folders that tools own, wherever they are. */
export const TOOL_FOLDERS: readonly string[] = ["node_modules", ".pax", ".nx", ".turbo", ".git"];

/** Output only beside one of `ROOT_MARKERS`: `src/target/` may be a module, and `public/dist/` a library. */
export const ROOT_OUTPUT_FOLDERS: readonly string[] = ["target", "dist"];

/** Files that mark the root of a crate or a workspace. */
const ROOT_MARKERS = ["Cargo.toml", "nx.json", "turbo.json"];

/**
 * Whether a folder holds what tools wrote, and so no sources. It need not exist. Cargo marks a target folder
 * of any name with CACHEDIR.TAG. `has` stands in for the disk, and is asked about paths made from `folder`.
 */
export function isBuildOutput(folder: string, has: (path: string) => boolean = exists): boolean {
  const name = basename(folder);
  if (TOOL_FOLDERS.includes(name)) return true;
  const isAtRoot = () => ROOT_MARKERS.some((marker) => has(join(dirname(folder), marker)));
  return (ROOT_OUTPUT_FOLDERS.includes(name) && isAtRoot()) || has(join(folder, "CACHEDIR.TAG"));
}

/** A copy that `cargo vendor` made. Cargo refuses it once any of its files has changed. */
export function isVendoredCrate(folder: string): boolean {
  return exists(join(folder, ".cargo-checksum.json"));
}

/** Emacs marks a file that has unsaved edits with a broken link beside it. */
export function isEditorLock(name: string): boolean {
  return name.startsWith(".#");
}

/** Matches the names of the files that editors, file managers and paxc itself leave beside one that they save. */
export const EDITOR_TEMP_FILES =
  /^(?:\d{4,}|\.?#.*|\.DS_Store|sed\w{6}|\.goutputstream-.*|\..*\.paxc-\d+-\d+)$|(?:~|___|\.sw[a-px]|\.kate-swp|\.crswap|\.tmp(?:\..*)?)$/;
