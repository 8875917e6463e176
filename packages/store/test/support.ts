import { afterEach, beforeEach } from "@jest/globals";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { provideEntry, type EntryRequest } from "../src/index.ts";

const original = { ...process.env };
let root: string;

// Each test has a folder, a cache and a home of its own, and none of this machine's remote caches.
beforeEach(() => {
  root = realpathSync(mkdtempSync(join(tmpdir(), "paxc-store-")));
  for (const name of Object.keys(process.env)) if (/^(NX|TURBO|PAXC)_/.test(name)) delete process.env[name];
  setEnv({ PAXC_CACHE_DIR: at("cache"), TURBO_CONFIG_DIR_PATH: at("config") });
});
afterEach(() => {
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, original);
  rmSync(root, { recursive: true, force: true });
});

export const at = (...segments: string[]) => join(root, ...segments);

export function setEnv(variables: Record<string, string>) {
  Object.assign(process.env, variables);
}

export function write(path: string, content: string | Buffer, mode?: number) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
  return path;
}

/** Makes `path`, and all in it, this many hours old. */
export function age(path: string, hours: number) {
  const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [];
  const then = new Date(Date.now() - hours * 3_600_000);
  for (const name of [...inside, ""]) utimesSync(join(path, name), then, then);
  return path;
}

/** Longer than a chunk and no whole number of tar blocks. */
export const LIBRARY = Buffer.from(Array.from({ length: 300_001 }, (_, at) => (at * at) % 251));

export function requestFor(name = "e1", more: Partial<EntryRequest> = {}): EntryRequest {
  return {
    kind: "engines",
    name,
    description: `engine ${name}`,
    travels: true,
    directory: at("repo/app"),
    ...more,
  };
}

/** Provides a small engine, and tells whether it had to be built and what the warnings were. */
export async function provide(name = "e1", more: Partial<EntryRequest> = {}) {
  const warnings: string[] = [];
  let wasBuilt = false;
  const request = requestFor(name, { onWarning: (message) => warnings.push(message), ...more });
  const entry = await provideEntry(request, async (staged) => {
    wasBuilt = true;
    write(join(staged, "lib/engine.rlib"), LIBRARY);
    write(join(staged, "lib/empty.rmeta"), "");
    write(join(staged, "tool"), "a program", 0o755);
    mkdirSync(join(staged, "unused"));
    return { crates: ["engine"] };
  });
  return { ...entry, wasBuilt, warnings };
}
