import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { announce, answerOf, attempt, isWindows, programs, repository } from "./commands.js";
import { installFromSystem, packageManager, runAsRoot } from "./system.js";

const PLAYWRIGHT = [process.execPath, join(repository, "node_modules/playwright-core/cli.js")];
const DOWNLOAD_TIMEOUT_MS = 300_000;

/** Looks where the tests do: `CHROMIUM`, PATH, then Playwright's own folder. */
export async function ensureBrowser() {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap(programs);
  if (process.env.CHROMIUM || onPath.length > 0) return;

  const downloaded = (await import("playwright-core")).chromium.executablePath();
  // Debian's package brings its libraries along, which a download would need root for anyway.
  const prefersSystem = process.getuid?.() === 0 && isDebian();
  if (!existsSync(downloaded) && !prefersSystem) {
    announce("installing Chromium into Playwright's cache folder");
    attempt([...PLAYWRIGHT, "install", "chromium"], { timeout: DOWNLOAD_TIMEOUT_MS });
  }
  if (existsSync(downloaded)) {
    // On Windows it needs no libraries, and would open a window if it were asked for its version.
    if (isWindows || answerOf([downloaded, "--version"])) return;
    if (packageManager() === "apt-get") {
      return runAsRoot("the libraries that Chromium needs", [[...PLAYWRIGHT, "install-deps", "chromium"]]);
    }
  }
  const names = ["chromium"];
  await installFromSystem("Chromium", {
    "apt-get": names,
    dnf: names,
    pacman: names,
    zypper: names,
    apk: names,
  });
}

/** Not Ubuntu, whose `chromium` is only a pointer to a snap. */
function isDebian() {
  return existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
}
