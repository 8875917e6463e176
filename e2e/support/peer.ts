import { execaSync } from "execa";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { lockedVersion, PAX_VERSION, unpackExample } from "../corpus/index.ts";
import { devCache } from "./dev-cache.ts";
import { rustEnv, wasmRustFolder } from "./rust.ts";

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  /** Added to this process's environment. */
  readonly env: Readonly<Record<string, string>>;
}

/** pax-cli reports usage unless told not to. */
const NO_TELEMETRY = { DO_NOT_TRACK: "1", PAX_TELEMETRY: "off", PAX_API_BASE_URL: "http://127.0.0.1:9" };

/** Installs pax-cli and the tools that it calls into the development cache, unless they are there. */
export function installPeer(): void {
  const root = devCache("peer");
  const record = join(root, ".crates.toml");
  const crates = [
    ["pax-cli", PAX_VERSION],
    ["wasm-pack", ""],
    // Without one of this version on PATH, wasm-pack would download its own.
    ["wasm-bindgen-cli", lockedVersion("wasm-bindgen")],
  ] as const;
  for (const [name, version] of crates) {
    if (existsSync(record) && readFileSync(record, "utf8").includes(`"${name} ${version}`)) continue;
    console.error(`Installing ${name} into ${root}. This takes minutes.`);
    const { failed } = execaSync(
      "cargo",
      ["install", version ? `${name}@${version}` : name, "--root", root],
      {
        env: rustEnv,
        stdio: ["ignore", 2, 2],
        reject: false,
      },
    );
    if (failed) {
      throw new Error(
        `cargo could not install ${name}. On Debian it needs:\n` +
          "  apt-get install libglib2.0-dev libcairo2-dev libpango1.0-dev pkg-config libssl-dev",
      );
    }
  }
}

/** All of pax-cli's builds share this, since its first takes a quarter of an hour. */
export function peerTargetFolder(): string {
  return devCache("peer-target");
}

/** pax-cli's debug web build. */
export function peerBuild(directory: string): Command {
  const bin = devCache("peer", "bin");
  return {
    file: join(bin, "pax-cli"),
    args: ["build", "--target", "web", "--path", directory],
    env: {
      ...NO_TELEMETRY,
      CARGO_TARGET_DIR: peerTargetFolder(),
      PATH: [bin, wasmRustFolder(), rustEnv.PATH].join(delimiter),
    },
  };
}

/** Where {@link peerBuild} leaves the site. */
export function peerSite(directory: string): string {
  return join(directory, ".pax", "build", "debug", "web");
}

/** A fresh copy of an example for pax-cli, always in the same place so that cargo finds its last build. */
export function unpackForPeer(name: string): string {
  return unpackExample(name, devCache("peer-projects"));
}
