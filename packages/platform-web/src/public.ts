import { copied, describeOther } from "@paxc/platform-shared";
import { lstatIfPresent } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { Planning } from "./planning.ts";

const RESERVED = ["assets", "snippets", "__reloads__"];
const LINK_HINT = "a link could publish a file from outside the project; copy the file in instead";

/** Adds `public/` at the site's root. It goes last, since it may replace nothing. */
export function addPublicFiles({ request, disk, report, files }: Planning): void {
  const folder = join(request.projectFolder, "public");
  const stats = lstatIfPresent(folder);
  if (stats && !stats.isDirectory()) {
    const hint = stats.isSymbolicLink() ? LINK_HINT : undefined;
    report.atFile("invalid-public-file", folder, "`public` must be a folder, not a file or a link", hint);
    return;
  }

  for (const { path, source, kind } of disk.tree(folder, { followLinks: false })) {
    const name = `\`public/${path}\``;
    const top = path.split("/")[0]!;
    const obstacle = files.obstacleTo(path);
    if (kind === "link") {
      report.atFile("invalid-public-file", source, `${name} is a symbolic link`, LINK_HINT);
    } else if (kind === "other") {
      report.atFile("invalid-public-file", source, `${name} is ${describeOther(source)}`);
    } else if (RESERVED.includes(top)) {
      const hint = top === "assets" ? "move it to `assets/`, beside Cargo.toml" : "rename it";
      report.atFile(
        "public-file-conflict",
        source,
        `${name} uses \`${top}\`, a name that Pax reserves`,
        hint,
      );
    } else if (obstacle !== undefined) {
      const hint = path === "index.html" ? "run `paxc eject` to change the app's page" : "rename it";
      report.atFile("public-file-conflict", source, `${name} collides with the site's \`${obstacle}\``, hint);
    } else {
      files.set(copied(path, source));
    }
  }
}
