import { ToolError } from "@paxc/diagnostics";
import { appData, exists, isExecutable, isWindows } from "@paxc/system";
import { join } from "@paxc/system/path";
import { createRequire } from "node:module";
import { findExecutables } from "./search.ts";

/** Software rendering, which is the same on every run, and no background network traffic. */
export const CHROMIUM_FLAGS: readonly string[] = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const MACOS_PATHS = ["Chromium", "Google Chrome"].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

/** Edge is Chromium too, and comes with Windows. */
function windowsPaths(): string[] {
  const folders = [process.env["ProgramFiles"], process.env["ProgramFiles(x86)"], appData("Local")];
  return [
    "Chromium/Application/chrome.exe",
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
  ].flatMap((path) => folders.flatMap((folder) => (folder ? join(folder, path) : [])));
}

/** The one named by `CHROMIUM`, or one that is installed. Playwright's own download is not searched for. */
export function installedChromium(): string | undefined {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap(findExecutables);
  return (
    process.env["CHROMIUM"] || [...onPath, ...(isWindows ? windowsPaths() : MACOS_PATHS)].find(isExecutable)
  );
}

/** The command line of the Playwright that comes with nx-pax, which may not be the project's own. */
export function playwrightScript(): string {
  return createRequire(import.meta.url).resolve("@playwright/test/cli");
}

/** The installed one, or else Playwright's download. With neither, it throws `problem` and the command that mends it. */
export function requireChromium(problem: string): string {
  const path =
    installedChromium() ??
    (createRequire(import.meta.url)("@playwright/test").chromium.executablePath() as string);
  if (!exists(path)) throw new ToolError(problem, `node ${playwrightScript()} install chromium`);
  return path;
}
