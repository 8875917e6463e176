import { cachePath, isBuildOutput, isFile, listFolder, realPathOf } from "@paxc/system";
import { cargoHome } from "@paxc/toolchain";
import { basename, join } from "@paxc/system/path";

export interface Tree {
  readonly files: string[];
  readonly folders: string[];
}

/** All that lies under a folder, itself included, through links too. Empty for anything else. */
export function treeOf(top: string, skips: (folder: string) => boolean = isOurOutput): Tree {
  const tree: Tree = { files: [], folders: [] };
  const visited = new Set<string>();
  function visit(folder: string): void {
    const names = listFolder(folder);
    // Links may form a cycle.
    if (names === undefined || visited.has(realPathOf(folder))) return;
    visited.add(realPathOf(folder));
    tree.folders.push(folder);
    for (const name of names) {
      const path = join(folder, name.replace(/\/$/, ""));
      if (!name.endsWith("/")) tree.files.push(path);
      else if (!skips(path)) visit(path);
    }
  }
  visit(top);
  return tree;
}

/** What a build writes cannot be its input. CI often keeps the cache inside the project. */
function isOurOutput(folder: string): boolean {
  return basename(folder) === ".pax" || folder === realPathOf(cachePath());
}

/**
 * What a build script that names no input depends on. Cargo would leave out the files that git ignores; a script
 * may read those too, and running it once more is never wrong.
 */
export function packageTree(directory: string): Tree {
  const isForeign = (folder: string) => isFile(join(folder, "Cargo.toml")) || folder === cargoHome();
  return treeOf(directory, (folder) => isOurOutput(folder) || isBuildOutput(folder) || isForeign(folder));
}
