import { execaSync } from "execa";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { devCache } from "../../e2e/support/dev-cache.ts";
import { writeFiles } from "../../e2e/support/files.ts";
import { repository } from "../../e2e/support/paxc.ts";
import { rustEnv } from "../../e2e/support/rust.ts";
import { examples, PAX_VERSION } from "./examples.ts";

/** One resolution of all the examples' dependencies, so that every test project uses the same engine build. */
export function sharedLock(): string {
  return remembered("Cargo.lock", () => {
    const workspace = mkdtempSync(join(tmpdir(), "pax-examples-"));
    try {
      for (const { name, sources } of examples()) writeFiles(join(workspace, name), sources);
      const members = JSON.stringify(examples().map(({ name }) => name));
      writeFiles(workspace, { "Cargo.toml": `[workspace]\nresolver = "2"\nmembers = ${members}\n` });
      // Starting from our own example's versions, they share its engine build too.
      writeFiles(workspace, { "Cargo.lock": readFileSync(join(repository, "examples/app/Cargo.lock")) });
      execaSync("cargo", ["update", "--workspace"], { env: rustEnv, cwd: workspace });
      pinEngine(workspace);
      return readFileSync(join(workspace, "Cargo.lock"), "utf8");
    } finally {
      rmSync(workspace, { recursive: true });
    }
  });
}

/** Gives a project its own part of the shared resolution, as an ordinary Cargo.lock. */
export function lockProject(directory: string): void {
  const shared = sharedLock();
  const key = createHash("sha256")
    .update(shared)
    .update(readFileSync(join(directory, "Cargo.toml")));
  const lock = remembered(`${key.digest("hex")}.lock`, () => {
    writeFiles(directory, { "Cargo.lock": shared });
    execaSync("cargo", ["update", "--workspace", "--offline"], { env: rustEnv, cwd: directory });
    return readFileSync(join(directory, "Cargo.lock"), "utf8");
  });
  writeFiles(directory, { "Cargo.lock": lock });
}

export function lockedVersion(crate: string): string {
  const version = new RegExp(`name = "${crate}"\nversion = "(.+)"`).exec(sharedLock())?.[1];
  if (!version) throw new Error(`The examples do not depend on ${crate}`);
  return version;
}

/** The examples accept later patch releases, but the oracle speaks for one version only. */
function pinEngine(workspace: string): void {
  for (let attempts = 0; attempts < 100; attempts++) {
    const lock = readFileSync(join(workspace, "Cargo.lock"), "utf8");
    const later = [...lock.matchAll(/name = "(pax-[\w-]+)"\nversion = "(.+)"\nsource/g)].filter(
      ([, , version]) => version !== PAX_VERSION,
    );
    // A crate can go back only after those that depend on it, so some attempts fail.
    const crate = later[attempts % later.length]?.[1];
    if (!crate) return;
    execaSync("cargo", ["update", crate, "--precise", PAX_VERSION], {
      env: rustEnv,
      cwd: workspace,
      reject: false,
    });
  }
  throw new Error(`cargo cannot hold Pax's crates at ${PAX_VERSION}`);
}

function remembered(name: string, make: () => string): string {
  const folder = devCache("locks", PAX_VERSION);
  if (!existsSync(join(folder, name))) writeFiles(folder, { [name]: make() });
  return readFileSync(join(folder, name), "utf8");
}
