// Pax's crates with our changes, in workspaces that plain cargo can test and lint.
import { CHANGED_CRATES } from "@paxc/pax/build";
import { execaSync } from "execa";
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { stringify } from "smol-toml";
import { writeTunedCopy } from "../../packages/cargo/src/engine-store/tuned-copy.ts";
import { devCache } from "../../e2e/support/dev-cache.ts";
import { writeFiles } from "../../e2e/support/files.ts";
import { repository } from "../../e2e/support/paxc.ts";
import { rustEnv } from "../../e2e/support/rust.ts";

export const CRATES = Object.keys(CHANGED_CRATES);
const EXAMPLE = join(repository, "examples/app");

/** Where cargo has unpacked each of them. */
export function publishedFolders(): Record<string, string> {
  const args = ["metadata", "--locked", "--format-version=1", "--filter-platform=wasm32-unknown-unknown"];
  const { stdout } = execaSync("cargo", args, { cwd: join(repository, "crates"), env: rustEnv });
  const { packages } = JSON.parse(stdout) as { packages: { name: string; manifest_path: string }[] };
  const engine = dirname(packages.find(({ name }) => name === "pax-runtime")!.manifest_path);
  execaSync("cargo", ["fetch", "--locked", "--target=wasm32-unknown-unknown"], {
    cwd: EXAMPLE,
    env: rustEnv,
  });
  return Object.fromEntries(CRATES.map((name) => [name, engine.replace(/pax-runtime(?=-[^/]*$)/, name)]));
}

/** A fresh folder with a tuned copy of each crate, and the example's versions of all that they use. */
export function tunedCopies(purpose: string, crates: readonly string[] = CRATES): string {
  const folder = join(devCache("tuned-engine"), purpose);
  rmSync(folder, { recursive: true, force: true });
  const published = publishedFolders();
  for (const name of crates) writeTunedCopy(name, published[name]!, join(folder, name));
  writeFiles(folder, { "Cargo.lock": readFileSync(join(EXAMPLE, "Cargo.lock")) });
  return folder;
}

/** The copies as members of one workspace, where they stand in for the published crates. */
export function tunedWorkspace(purpose: string): string {
  const folder = tunedCopies(purpose);
  const patches = [
    ...CRATES.map((name) => [name, name]),
    ["pax-macro", join(repository, "crates/pax-macro")],
  ];
  const manifest = {
    workspace: { resolver: "2", members: CRATES },
    patch: { "crates-io": Object.fromEntries(patches.map(([name, path]) => [name, { path }])) },
    profile: { test: { debug: false } },
  };
  writeFiles(folder, { "Cargo.toml": stringify(manifest) });
  return folder;
}
