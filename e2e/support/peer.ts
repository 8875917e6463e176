import { execaSync } from "execa";
import { delimiter, join } from "node:path";
import { lockedVersion, PAX_VERSION, unpackExample } from "../../conformance/corpus/index.ts";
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
  const crates = [
    ["pax-cli", "pax-cli", PAX_VERSION],
    ["wasm-pack", "wasm-pack", ""],
    // Without one of this version on PATH, wasm-pack would download its own.
    ["wasm-bindgen-cli", "wasm-bindgen", lockedVersion("wasm-bindgen")],
  ] as const;
  for (const [name, program, version] of crates) {
    const asked = execaSync(join(root, "bin", program), ["--version"], { env: NO_TELEMETRY, reject: false });
    if (!asked.failed && asked.stdout.includes(version)) continue;
    console.error(`Installing ${name} into ${root}. This takes minutes.`);
    const install = (...flags: string[]) =>
      !execaSync("cargo", ["install", version ? `${name}@${version}` : name, "--root", root, ...flags], {
        env: rustEnv,
        stdio: ["ignore", 2, 2],
        reject: false,
      }).failed;
    // A tool's newest dependencies may need a newer Rust than this one.
    if (!install() && !install("--locked")) {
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

export type Profile = "debug" | "release";

/** pax-cli's web build. */
export function peerBuild(directory: string, profile: Profile = "debug"): Command {
  const bin = devCache("peer", "bin");
  return {
    file: join(bin, "pax-cli"),
    args: ["build", "--target", "web", "--path", directory, ...(profile === "release" ? ["--release"] : [])],
    env: {
      ...NO_TELEMETRY,
      CARGO_TARGET_DIR: peerTargetFolder(),
      PATH: [bin, wasmRustFolder(), rustEnv.PATH].join(delimiter),
    },
  };
}

/** Where {@link peerBuild} leaves the site. */
export function peerSite(directory: string, profile: Profile = "debug"): string {
  return join(directory, ".pax", "build", profile, "web");
}

/** A fresh copy of an example for pax-cli, always in the same place so that cargo finds its last build. */
export function unpackForPeer(name: string): string {
  return unpackExample(name, devCache("peer-projects"));
}

/** `pax-cli run` listens on every interface, so it gets a network that has nothing but loopback. */
export function withOnlyLoopback(command: readonly string[]): string[] {
  if (process.platform !== "linux") {
    throw new Error(
      "`pax-cli run` needs a network namespace, and so Linux. The benchmark can go without: `--tool paxc`.",
    );
  }
  const unshare = process.getuid!() === 0 ? ["unshare", "--net"] : ["unshare", "--net", "--map-root-user"];
  return [...unshare, "sh", "-c", 'ip link set lo up && CARGO_NET_OFFLINE=true exec "$@"', "sh", ...command];
}
