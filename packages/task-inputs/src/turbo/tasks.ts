import picomatch from "picomatch";
import { globsOf, type Pattern } from "../filesets.ts";
import type { ProjectInputs } from "../repository.ts";
import { isOutside, isWithin } from "../tree.ts";

export const KEY_FILE = ".pax/turbo-key";

export const SCRIPTS: Readonly<Record<string, string>> = {
  "pax-key": "paxc turbo --key",
  "build-web": "paxc build --release --out dist/web",
  "build-web:dev": "paxc build --out dist/web",
  serve: "paxc run",
};

/** Turborepo hides every other variable from a task. */
const TOOL_VARIABLES = ["PAXC_*", "CARGO*", "RUST*", "XDG_CACHE_HOME", "SSL_CERT_*", "*_PROXY", "*_proxy"];

/** An app's tasks, for its own turbo.json. `downloadedVariables` are those that its git and registry crates read. */
export function tasksOf(
  { build, lockfile, workspaceManifest }: ProjectInputs,
  downloadedVariables: readonly string[],
): Record<string, object> {
  const read = [...build.variables, ...downloadedVariables].filter((name) => !/^(CARGO|RUST)/.test(name));
  const passThroughEnv = [...new Set([...TOOL_VARIABLES, ...read])];
  const shared = [lockfile, workspaceManifest].filter((path) => !isOutside(path)).map((path) => ({ path }));
  const site = {
    dependsOn: ["pax-key"],
    inputs: [{ mode: "dependencyOutputs", globs: [KEY_FILE], from: ["pax-key"] }],
    env: ["PAXC_OPTIONS"],
    passThroughEnv,
    outputs: ["dist/web/**"],
  };
  // These decide what `--affected` picks. An exclusion would beat a file that the Rust names, so it gives way.
  const { named, nearby, unread } = build.files;
  const inputs = [
    ...globsOf([...nearby, ...uncovered(named, nearby), ...shared]).map((glob) => `$TURBO_ROOT$/${glob}`),
    ...globsOf(unread)
      .filter((glob) => !named.some(({ path, glob: under }) => matches(under ? `${path}/any` : path, glob)))
      .map((glob) => `!$TURBO_ROOT$/${glob}`),
  ];
  return {
    "pax-key": { cache: false, inputs, passThroughEnv, outputs: [KEY_FILE], outputLogs: "errors-only" },
    "build-web": site,
    "build-web:dev": site,
    serve: { cache: false, persistent: true, passThroughEnv },
  };
}

function uncovered(patterns: readonly Pattern[], folders: readonly Pattern[]): Pattern[] {
  return patterns.filter(({ path }) => !folders.some((folder) => isWithin(path, folder.path)));
}

function matches(path: string, glob: string): boolean {
  return picomatch.isMatch(path, glob, { dot: true });
}
