import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { announce, mustRun, repository } from "./commands.js";

export function ensureNodePackages() {
  const installed = packagesIn("node_modules/.package-lock.json");
  // Optional packages are those for other platforms.
  const isMissing = ([path, { version, optional, link }]) =>
    path.startsWith("node_modules/") && !optional && !link && installed[path]?.version !== version;
  if (!Object.entries(packagesIn("package-lock.json")).some(isMissing)) return;
  announce("installing the npm packages into node_modules: npm ci");
  mustRun(["npm", "ci", "--include=dev", "--no-audit", "--no-fund"]);
}

function packagesIn(lockFile) {
  const path = join(repository, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}
