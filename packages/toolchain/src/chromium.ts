import { isExecutable } from "@paxc/system";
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

/** The one named by `CHROMIUM`, or one that is installed. Playwright's own download is not searched for. */
export function installedChromium(): string | undefined {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap(findExecutables);
  return process.env["CHROMIUM"] || [...onPath, ...MACOS_PATHS].find(isExecutable);
}
