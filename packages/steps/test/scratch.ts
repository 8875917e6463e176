import { afterEach, beforeEach } from "@jest/globals";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

let root = "";

beforeEach(() => {
  root = realpathSync(mkdtempSync(join(tmpdir(), "paxc-steps-")));
  process.env["PAXC_CACHE_DIR"] = at("cache");
});
afterEach(() => rmSync(root, { recursive: true, force: true }));

/** A path in this test's own folder. */
export function at(...segments: string[]): string {
  return join(root, ...segments);
}

export function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), content);
}

/** The text of each file under a folder. */
export function contentsOf(folder: string): Record<string, string> {
  const files = readdirSync(at(folder), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(at(folder), path), readFileSync(path, "utf8")]));
}

/** Waits until files that were just written are old enough for their stamps to be trusted. */
export const settle = () => sleep(30);
