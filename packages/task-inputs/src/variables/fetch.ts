import { patchesIn, specOfLocked, type LockedPackage } from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import { makeTemporaryFolder, remove, writeFile } from "@paxc/system";
import { findToolchain, parseCargoJson, runCargo, WASM_TRIPLE } from "@paxc/toolchain";
import { dirname, join } from "@paxc/system/path";
import { stringify } from "smol-toml";
import type { Crate, Crates } from "../crates.ts";
import { uncacheable, type UncacheableReason } from "../uncacheable.ts";

interface Listed {
  readonly name: string;
  readonly version: string;
  readonly source: string | null;
  readonly manifest_path: string;
}

/**
 * The folder of each package, downloaded if need be. Cargo is asked through a package that depends on just these,
 * so it follows the user's mirrors and credentials, but neither writes their lock file nor fetches all that is in it.
 */
export async function fetchPackages(
  { files }: Crates,
  { local: { workspace } }: Crate,
  { lockfile, settingsFolder }: { readonly lockfile: string; readonly settingsFolder: string },
  packages: readonly LockedPackage[],
): Promise<Map<LockedPackage, string> | UncacheableReason> {
  const folder = makeTemporaryFolder();
  try {
    const dependencies = packages.map((locked, index) => [
      `p${index}`,
      { package: locked.name, ...specOfLocked(locked), "default-features": false },
    ]);
    const manifest = {
      package: { name: "paxc-downloads", version: "0.0.0", edition: "2021" },
      lib: { path: "lib.rs" },
      workspace: {},
      dependencies: Object.fromEntries(dependencies),
      patch: patchesIn(workspace.file.table, workspace.directory),
    };
    writeFile(join(folder, "Cargo.toml"), stringify(manifest));
    writeFile(join(folder, "lib.rs"), "");
    writeFile(join(folder, "Cargo.lock"), files.read(lockfile) ?? "");
    const listed = await listPackages(folder, files.absolutePath(settingsFolder));
    return new Map(packages.flatMap((locked) => folderOf(locked, listed).map((found) => [locked, found])));
  } catch (error) {
    if (error instanceof ToolError) return uncacheable.unreadDownload(error.message.split("\n")[0]!);
    throw error;
  } finally {
    remove(folder);
  }
}

async function listPackages(folder: string, cwd: string): Promise<readonly Listed[]> {
  const toolchain = await findToolchain(cwd, WASM_TRIPLE);
  const manifest = join(folder, "Cargo.toml");
  const args = [
    "metadata",
    "--format-version=1",
    "--filter-platform",
    WASM_TRIPLE,
    "--manifest-path",
    manifest,
  ];
  const options = { cwd, env: { CARGO_RESOLVER_LOCKFILE_PATH: join(folder, "Cargo.lock") } };
  const offline = await runCargo(toolchain, [...args, "--offline"], options);
  const { ok, stdout, cause } = offline.ok ? offline : await runCargo(toolchain, args, options);
  if (!ok) throw new ToolError(cause);
  return parseCargoJson<{ packages: Listed[] }>(stdout).packages;
}

/** None if a crate on a path stands in for the package. That one is scanned with the project's own. */
function folderOf({ name, version, source }: LockedPackage, listed: readonly Listed[]): string[] {
  const namesakes = listed.filter((other) => other.name === name);
  const found = namesakes.find((other) => other.version === version && other.source === source);
  if (found) return [dirname(found.manifest_path)];
  if (namesakes.some((other) => other.source === null)) return [];
  throw new ToolError(`it does not give ${name} ${version} from ${source}`);
}
