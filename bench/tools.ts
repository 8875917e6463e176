import { execa } from "execa";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { lockProject, unpackExample } from "../conformance/corpus/index.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { paxcBin, paxcOk, repository } from "../e2e/support/paxc.ts";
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
  readonly name: "pax-cli" | "paxc";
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

function unpack(example: string, folder: string): string {
  if (example !== SWARM) return unpackExample(example, folder);
  const directory = join(folder, SWARM);
  cpSync(join(repository, "bench", SWARM), directory, { recursive: true });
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

/** The machine's own cache is never emptied. A first build fills another, which the rest of the run uses. */
const cache: Record<string, string> = {};

export function paxcCommand(...args: string[]): Command {
  return { file: process.execPath, args: [paxcBin, ...args], env: { ...cache, PAXC_OPTIONS: "" } };
}

export const ours: Tool = {
  name: "paxc",
  unpack: (example) => unpack(example, devCache("bench", "projects")),
  build: (directory, profile) =>
    paxcCommand("build", directory, ...(profile === "release" ? ["--release"] : [])),
  site: peerSite,
  async forget(directory) {
    const folder = devCache("bench", "paxc-cache");
    // wasm-bindgen is a tool, which pax-cli is also given.
    const built = existsSync(folder) ? readdirSync(folder).filter((name) => name !== "wasm-bindgen") : [];
    remove(...built.map((name) => join(folder, name)), join(directory, ".pax"));
    cache["PAXC_CACHE_DIR"] = folder;
    await execa("cargo", ["fetch"], { cwd: directory, env: rustEnv });
    await paxcOk(["setup"], { cwd: directory, env: cache });
  },
};

export function remove(...folders: string[]): void {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
