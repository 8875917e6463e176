import {
  copyFile,
  digestOf,
  hasDefaultPermissions,
  hasErrorCode,
  isInside,
  lstatIfPresent,
  makeFolder,
  makeSymbolicLink,
  realPathOf,
  remove,
  removeIfEmpty,
  rename,
  replaceFolder,
  setMode,
  tryHardLink,
  writeFile,
  writeFileAtomic,
} from "@paxc/system";
import { dirname, join } from "@paxc/system/path";
import { observe, UNKNOWN_DIGEST } from "./observation.ts";
import type { Tracker } from "./tracker.ts";
import type { Destination } from "./destination.ts";
import { checkRoom, foldersOf, INVENTORY, inventoryOf, readInventory, foreignFilesIn } from "./inventory.ts";

/** `path` is relative to the output folder, and uses `/`. */
export type RegularFile =
  | { readonly path: string; readonly content: string | Uint8Array }
  | { readonly path: string; readonly source: string; readonly digest: string };

export type OutputFile = RegularFile | { readonly path: string; readonly link: string };

type DigestedFile = OutputFile & { readonly digest: string };

type OutputFolder = Pick<Destination, "folder" | "isExclusive">;

const STAGING = ".paxc-staging";
const OWNER_WRITES = 0o200;

function digested(file: OutputFile): DigestedFile {
  return "source" in file ? file : { ...file, digest: "link" in file ? file.link : digestOf(file.content) };
}

/** Sources are copied, never linked: an edit to the output must not reach the cache or the user's assets. */
function create(file: OutputFile, path: string): void {
  if ("source" in file) {
    copyFile(file.source, path);
    // The store's files are read-only, and tools that restore or deploy an output write over it.
    const { mode } = lstatIfPresent(path)!;
    if (!(mode & OWNER_WRITES)) setMode(path, mode | OWNER_WRITES);
  } else if ("link" in file) makeSymbolicLink(file.link, path);
  else writeFile(path, file.content);
}

function makeFolders(root: string, files: readonly OutputFile[]): void {
  for (const folder of ["", ...foldersOf(files.map(({ path }) => path))]) {
    makeFolder(join(root, folder));
  }
}

/**
 * Fills a new folder beside the old, linking the files that have not changed, and swaps the two. False if the
 * old one has to stay.
 */
async function trySwapIn(
  { folder, isExclusive }: OutputFolder,
  files: readonly DigestedFile[],
  disk: Tracker,
): Promise<boolean> {
  try {
    if (!isExclusive && !hasDefaultPermissions(folder)) return false;
    await replaceFolder(folder, (staged) => {
      makeFolders(staged, files);
      for (const file of files) {
        const [old, fresh] = [join(folder, file.path), join(staged, file.path)];
        if (!(disk.stillHas(old, file.digest) && tryHardLink(old, fresh))) create(file, fresh);
      }
    });
    return true;
  } catch (error) {
    // A mount point cannot be renamed, nor can a folder whose parent is not ours to change.
    if (hasErrorCode(error, "EBUSY", "EXDEV", "EACCES", "EPERM", "EROFS")) return false;
    throw error;
  }
}

/**
 * For a folder that must stay where it is. Every new file is ready before the first is moved, and pages go
 * last, so none names a file that is not there yet.
 */
function mergeIn(
  folder: string,
  files: readonly DigestedFile[],
  ours: ReadonlySet<string>,
  disk: Tracker,
): void {
  const paths = new Set(files.map(({ path }) => path));
  const staged = join(folder, STAGING);
  const rank = ({ path }: OutputFile) => (path === INVENTORY ? 2 : Number(path.endsWith(".html")));
  const changed = files
    .filter(({ path, digest }) => path === INVENTORY || !disk.stillHas(join(folder, path), digest))
    .sort((a, b) => rank(a) - rank(b));
  const needed = new Set(foldersOf(paths));
  const stale = [...ours].filter((path) => !paths.has(path));
  try {
    remove(staged);
    makeFolders(staged, changed);
    for (const file of changed) create(file, join(staged, file.path));
    // Claimed first, so that the next build can clear up if this one is killed.
    writeFileAtomic(join(folder, INVENTORY), inventoryOf([...ours, ...paths]));
    const isInTheWay = (path: string) =>
      needed.has(path) || foldersOf([path]).some((above) => paths.has(above));
    discard(folder, stale.filter(isInTheWay));
    makeFolders(folder, changed);
    for (const { path } of changed) {
      if (path === INVENTORY) discard(folder, stale);
      rename(join(staged, path), join(folder, path));
    }
  } finally {
    remove(staged);
  }
}

/** Deletes files of ours, and the folders that this leaves empty. Nothing is reached through a link. */
function discard(folder: string, paths: readonly string[]): void {
  const isDirect = (path: string) => realPathOf(dirname(path)) === dirname(path);
  for (const path of paths.map((path) => join(folder, path)).filter(isDirect)) {
    if (lstatIfPresent(path)?.isDirectory() === false) remove(path);
  }
  for (const emptied of foldersOf(paths)
    .reverse()
    .map((path) => join(folder, path))
    .filter(isDirect)) {
    removeIfEmpty(emptied);
  }
}

/** Makes `files` the output in a folder, and has `disk` watch over them. The caller holds the folder's lock. */
export async function publish(
  { folder, isExclusive }: OutputFolder,
  output: readonly OutputFile[],
  disk: Tracker,
): Promise<void> {
  const listed = output.filter(({ path }) => path !== INVENTORY);
  const paths = listed.map(({ path }) => path);
  const files = [...listed, { path: INVENTORY, content: inventoryOf(paths) }].map(digested);
  const ours = readInventory(folder);

  const isShared = !isExclusive && foreignFilesIn(folder, ours).length > 0;
  if (isShared) {
    const digests = new Map(files.map(({ path, digest }) => [path, digest]));
    const isSame = (path: string) => observe("file", join(folder, path)).digest === digests.get(path);
    checkRoom(folder, paths, ours, isSame);
  }
  const mustStay = isShared || isInside(folder, process.cwd());
  if (mustStay || !(await trySwapIn({ folder, isExclusive }, files, disk)))
    mergeIn(folder, files, ours, disk);

  for (const file of files) {
    if ("link" in file) {
      disk.willRead("link", join(folder, file.path));
      continue;
    }
    // A source that was edited since it was hashed may have been copied in either state.
    const isSure = !("source" in file) || disk.isUnchanged(file.source);
    disk.wrote(join(folder, file.path), isSure ? file.digest : UNKNOWN_DIGEST);
  }
  if (isExclusive) for (const path of ["", ...foldersOf(paths)]) disk.willRead("folder", join(folder, path));
}
