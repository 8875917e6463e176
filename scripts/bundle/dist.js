import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Files whose names hold a digest. A process that began before this bundle may still come to load old ones. */
const HASHED = /-([A-Z\d]{8}|[a-f\d]{16})\.c?js$/;
const GRACE_MS = 30 * 60_000;

/** Sorted paths with `/`, leaving out every folder named `skip`. */
export function filesUnder(folder, skip) {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries
    .filter(({ name }) => name !== skip)
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesUnder(join(folder, entry.name), skip).map((path) => `${entry.name}/${path}`)
        : [entry.name],
    )
    .sort();
}

function writeIfChanged(path, content) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}.tmp`, content);
  renameSync(`${path}.${process.pid}.tmp`, path);
}

function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return {};
  }
}

/** Makes `dist` hold `files`, while other processes may be running from it. The folder `keep` is left alone. */
export function updateDist(dist, files, { keep }) {
  // What is imported goes in before what imports it.
  const paths = [...files.keys()].sort((a, b) => Number(HASHED.test(b)) - Number(HASHED.test(a)));
  for (const path of paths) writeIfChanged(join(dist, path), files.get(path));

  const ledger = join(dist, "../node_modules/.cache/bundle/stale-since.json");
  const isPacking = ["pack", "publish"].includes(process.env.npm_command);
  const [before, staleSince] = [readJson(ledger), {}];
  for (const path of filesUnder(dist, keep).filter((path) => !files.has(path))) {
    const since = before[path] ?? Date.now();
    const mayBeInUse = (HASHED.test(path) || path.endsWith(".tmp")) && Date.now() - since < GRACE_MS;
    if (mayBeInUse && !isPacking) staleSince[path] = since;
    else rmSync(join(dist, path), { force: true });
  }
  writeIfChanged(ledger, JSON.stringify(staleSince));
}
