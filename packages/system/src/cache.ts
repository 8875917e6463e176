import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "./path.ts";
import { appData } from "./windows/folders.ts";
import { isWindows } from "./windows/is-windows.ts";

/** A path in the machine-wide cache. Nothing is created, and anything there may vanish between builds. */
export function cachePath(...segments: readonly string[]): string {
  const { PAXC_CACHE_DIR } = process.env;
  return join(PAXC_CACHE_DIR ? resolve(PAXC_CACHE_DIR) : join(platformCache(), "paxc"), ...segments);
}

function platformCache(): string {
  const { XDG_CACHE_HOME } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (isWindows) return appData("Local");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}
