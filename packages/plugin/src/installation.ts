import { exists } from "@paxc/system";
import { DiskTree, peekJson } from "@paxc/task-inputs";
import { createRequire } from "node:module";
import { join, portable, relative } from "@paxc/system/path";
import { fileURLToPath } from "node:url";
import gte from "semver/functions/gte.js";

/** How nx-pax and Nx are installed in a workspace. */
export interface Installation {
  /** Identifies this build of the compiler. */
  readonly fingerprint: string;
  /** Nx knows nx-pax as an npm package. It does not when nx-pax is a link to a folder. */
  readonly isExternalNode: boolean;
  /** The script that prints what Nx cannot hash by itself, from the workspace's root. */
  readonly keyScript: string;
  readonly hashesIgnoredFiles: boolean;
}

const USUAL_SCRIPT = "node_modules/nx-pax/dist/print-key.js";

export function installationIn(workspaceRoot: string): Installation {
  const dist = fileURLToPath(new URL(".", import.meta.url));
  const packageJson = JSON.stringify(peekJson(new DiskTree(workspaceRoot), "package.json") ?? {});
  const require = createRequire(join(workspaceRoot, "nx.json"));
  const nx = require.resolve("nx/package.json", { paths: [workspaceRoot, dist] });
  return {
    fingerprint: new DiskTree(dist).read("fingerprint") ?? "unbundled",
    isExternalNode: portable(dist).split("/").includes("node_modules") && packageJson.includes('"nx-pax":'),
    // The real path can differ between checkouts, and it is hashed.
    keyScript: exists(join(workspaceRoot, USUAL_SCRIPT))
      ? USUAL_SCRIPT
      : JSON.stringify(relative(workspaceRoot, join(dist, "print-key.js"))),
    hashesIgnoredFiles: gte((require(nx) as { version: string }).version, "23.3.0"),
  };
}
