import { UsageError } from "@paxc/diagnostics";
import { listEntries, lstatIfPresent, readIfPresent } from "@paxc/system";
import { dirname, join } from "@paxc/system/path";

/** Lists the files that paxc wrote in an output folder. It never replaces or deletes any other. */
export const INVENTORY = ".paxc-files";

export function inventoryOf(paths: Iterable<string>): string {
  return `${JSON.stringify([...new Set(paths)].sort(), null, 1)}\n`;
}

function isPlainRelativePath(path: unknown): path is string {
  return typeof path === "string" && path.split("/").every((name) => !["", ".", ".."].includes(name));
}

export function readInventory(folder: string): Set<string> {
  try {
    const listed: unknown[] = JSON.parse(readIfPresent(join(folder, INVENTORY))?.toString() ?? "[]");
    return new Set(listed.filter(isPlainRelativePath));
  } catch {
    return new Set();
  }
}

/** Every folder above one of `paths`, parents first. */
export function foldersOf(paths: Iterable<string>): string[] {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let up = dirname(path); up !== "." && !folders.has(up); up = dirname(up)) folders.add(up);
  }
  return [...folders].sort();
}

/** The topmost paths under `folder` that are not among `ours`. A link is a file here, and is never followed. */
export function foreignFilesIn(folder: string, ours: ReadonlySet<string>): string[] {
  const ourFolders = new Set(foldersOf(ours));
  const search = (prefix: string): string[] =>
    listEntries(join(folder, prefix)).flatMap((entry) => {
      const path = prefix + entry.name;
      if (entry.kind === "folder") return ourFolders.has(path) ? search(`${path}/`) : [path];
      return ours.has(path) || path === INVENTORY ? [] : [path];
    });
  return search("");
}

/** Refuses to go on if writing `paths` would replace something that is not among `ours`. */
export function checkRoom(
  folder: string,
  paths: readonly string[],
  ours: ReadonlySet<string>,
  isSame: (path: string) => boolean,
): void {
  const at = (path: string) => lstatIfPresent(join(folder, path));
  const blocksFolder = (path: string) => at(path)?.isDirectory() === false && !ours.has(path);
  const blocksFile = (path: string) => {
    const stats = at(path);
    if (!stats?.isDirectory()) return stats !== undefined && !ours.has(path) && !isSame(path);
    const inside = [...ours]
      .filter((own) => own.startsWith(`${path}/`))
      .map((own) => own.slice(path.length + 1));
    return foreignFilesIn(join(folder, path), new Set(inside)).length > 0;
  };
  const obstacle = foldersOf(paths).find(blocksFolder) ?? paths.find(blocksFile);
  if (obstacle === undefined) return;
  throw new UsageError(
    `the output would replace ${join(folder, obstacle)}, which paxc did not write; remove it, or choose another folder`,
  );
}
