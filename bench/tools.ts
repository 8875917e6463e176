import { execa } from "execa";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { lockProject, unpackExample } from "../conformance/corpus/index.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { paxcBin, repository } from "../e2e/support/paxc.ts";
import {
  type Command,
  type Profile,
  installPeer,
  peerBuild,
  peerSite,
  peerTargetFolder,
} from "../e2e/support/peer.ts";
import { rustEnv } from "../e2e/support/rust.ts";

export interface Tool {
  readonly name: "pax-cli" | "paxc" | "baseline";
  /** Set if it builds for something other than the web. */
  readonly variant?: string;
  /** Writes this tool's own copy of an example, and gives its directory. */
  unpack(example: string): string;
  /** A web build, by default a debug one. */
  build(directory: string, profile?: Profile): Command;
  site(directory: string, profile?: Profile): string;
  /** As on a new machine where tools are installed and crates downloaded, but nothing is built. */
  forget(directory: string): Promise<void>;
}

/** An animated scene of our own: 400 shapes, with six expressions each. */
export const SWARM = "swarm";
/** A keyed list of our own. */
export const ROWS = "rows";
/** The same app's second list, whose rows are components with their own state. */
export const COMPONENT_ROWS = "component-rows";
export const LISTS = [ROWS, COMPONENT_ROWS];

function unpack(example: string, folder: string): string {
  if (example !== SWARM && example !== ROWS) return unpackExample(example, folder);
  const directory = join(folder, example);
  cpSync(join(repository, "bench", example), directory, { recursive: true });
  lockProject(directory);
  return directory;
}

export const peer: Tool = {
  name: "pax-cli",
  unpack: (example) => unpack(example, devCache("peer-projects")),
  build: (directory, profile) => (installPeer(), peerBuild(directory, profile)),
  site: peerSite,
  async forget(directory) {
    remove(peerTargetFolder(), join(directory, ".pax"));
    await execa("cargo", ["fetch"], { cwd: directory, env: rustEnv });
  },
};

export interface Paxc extends Tool {
  command(...args: string[]): Command;
  /** Turns to an empty cache, as on a machine that has never run paxc. What `kept` matches stays. */
  emptyCache(kept?: RegExp): void;
}

export const isPaxc = (tool: Tool): tool is Paxc => "command" in tool;

/** pax-cli is given wasm-bindgen too. paxc 0.1.0 keeps it outside the store. */
const WASM_BINDGEN = /^(store\/tools\/)?wasm-bindgen/;

function paxcTool(name: "paxc" | "baseline", bin: string, warmCache?: string, options = ""): Paxc {
  // The cache that it starts with is never emptied. A first build fills another, which the rest of the run uses.
  let cache = warmCache;
  const command = (...args: string[]): Command => ({
    file: process.execPath,
    args: [bin, ...args],
    env: { ...(cache && { PAXC_CACHE_DIR: cache }), PAXC_OPTIONS: options, PAXC_REMOTE_CACHE: "off" },
  });
  function emptyCache(kept?: RegExp): void {
    cache = devCache("bench", `${name}-cache`);
    for (const level of ["", "store/", "store/tools/"]) {
      const paths = existsSync(join(cache, level))
        ? readdirSync(join(cache, level)).map((it) => level + it)
        : [];
      for (const path of paths)
        if (!/^store(\/tools)?$/.test(path) && !kept?.test(path)) remove(join(cache, path));
    }
  }
  return {
    name,
    command,
    emptyCache,
    unpack: (example) => unpack(example, devCache("bench", name === "paxc" ? "projects" : "baseline")),
    build: (directory, profile) =>
      command("build", directory, ...(profile === "release" ? ["--release"] : [])),
    site: peerSite,
    async forget(directory) {
      emptyCache(WASM_BINDGEN);
      remove(join(directory, ".pax"));
      await execa("cargo", ["fetch"], { cwd: directory, env: rustEnv });
      const { file, args, env } = command("setup", directory);
      await execa(file, args, { env });
      // Whatever else the set-up has compiled belongs to the first build.
      emptyCache(new RegExp(`${WASM_BINDGEN.source}|^(?!store/)`));
    },
  };
}

export const ours = paxcTool("paxc", paxcBin);

/** This checkout's paxc, without its changes to the engine. */
export const stock = paxcTool("baseline", paxcBin, undefined, "--engine stock");

/** The paxc of another checkout, which must have been bundled. */
export function baselineTool(checkout: string, cache = devCache("bench", "baseline-warm-cache")): Paxc {
  return paxcTool("baseline", resolve(checkout, "bin/paxc.js"), resolve(cache));
}

export function remove(...folders: string[]): void {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
