import { isExecutable } from "@paxc/system";
import { findExecutables } from "@paxc/toolchain";

/** Software rendering, which is the same on every run, and no traffic of the browser's own. */
export const CHROMIUM_FLAGS: readonly string[] = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const ON_A_MAC = ["Chromium", "Google Chrome"].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

/** The one named by `CHROMIUM`, or one that is installed. Playwright may have one of its own besides. */
export function installedChromium(): string | undefined {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap(findExecutables);
  return process.env["CHROMIUM"] || [...onPath, ...ON_A_MAC].find(isExecutable);
}
