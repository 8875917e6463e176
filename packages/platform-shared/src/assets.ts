import { copied } from "./files.ts";
import { filesUnder, type Planner } from "./planning.ts";

/** Merges every crate's `assets/` into one. Two crates may share a path only for equal bytes. */
export function addAssets(planning: Planner<{ readonly assetFolders: readonly string[] }>): void {
  const { request, disk, report, files } = planning;
  const sources = new Map<string, string>();
  for (const folder of new Set(request.assetFolders)) {
    for (const entry of filesUnder(folder, planning)) {
      const path = `assets/${entry.path}`;
      const earlier = sources.get(path);
      if (earlier !== undefined && disk.read(earlier).equals(disk.read(entry.source))) continue;

      // An asset replaces a file of the same name in an ejected interface, as it does under pax-cli.
      const obstacle = earlier === undefined && files.get(path) ? undefined : files.obstacleTo(path);
      if (obstacle === undefined) {
        sources.set(path, entry.source);
        files.set(copied(path, entry.source));
      } else {
        const rival = sources.get(obstacle);
        const other = rival === undefined ? `\`${obstacle}\`` : `\`${report.nameOf(rival)}\``;
        report.atFile(
          "asset-conflict",
          entry.source,
          `\`${report.nameOf(entry.source)}\` and ${other} differ, but both would be the app's \`${obstacle}\``,
          "keep a library's assets in a folder named after it",
        );
      }
    }
  }
}
