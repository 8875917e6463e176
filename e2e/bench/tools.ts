import { execa } from "execa";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { unpackExample } from "../corpus/index.ts";
import { devCache } from "../support/dev-cache.ts";
import { paxcBin, paxcOk } from "../support/paxc.ts";
import {
  type Command,
  installPeer,
  peerBuild,
  peerSite,
  peerTargetFolder,
  unpackForPeer,
} from "../support/peer.ts";
import { rustEnv } from "../support/rust.ts";

export interface Tool {
  readonly name: "pax-cli" | "paxc";
  /** Writes this tool's own copy of an example, and gives its directory. */
  unpack(example: string): string;
  /** A debug web build. */
  build(directory: string): Command;
  site(directory: string): string;
  /** As on a new machine where tools are installed and crates downloaded, but nothing is built. */
  forget(directory: string): Promise<void>;
}

export const peer: Tool = {
  name: "pax-cli",
  unpack: unpackForPeer,
  build: (directory) => (installPeer(), peerBuild(directory)),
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
  unpack: (example) => unpackExample(example, devCache("bench", "projects")),
  build: (directory) => paxcCommand("build", directory),
  site: peerSite,
  async forget(directory) {
    const folder = devCache("bench", "paxc-cache");
    remove(folder, join(directory, ".pax"));
    cache["PAXC_CACHE_DIR"] = folder;
    await execa("cargo", ["fetch"], { cwd: directory, env: rustEnv });
    await paxcOk(["setup"], { cwd: directory, env: cache });
  },
};

export function remove(...folders: string[]): void {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
