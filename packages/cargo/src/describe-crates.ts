import { lockedPackages, type Table } from "@paxc/cargo-model";
import { DOWNLOADED_CRATES, type Crate, type CrateId } from "@paxc/rust";
import { ancestorsOf, relativeTo } from "@paxc/system";
import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { WorkspacePlan } from "./build-plan.ts";
import { libraryOf, type BuiltPackage, type MetadataPackage } from "./cargo-metadata.ts";
import type { Downloads } from "./disk-sources.ts";
import { dependencyOnSlot, RUNTIME_CRATE } from "./support-crates.ts";
import { linkedPackages } from "./write-workspace.ts";

export interface Resolved {
  /** Where `plan` was written for cargo to resolve it. */
  readonly folder: string;
  readonly plan: WorkspacePlan;
  readonly lock: string;
  readonly built: readonly BuiltPackage[];
}

export interface DescribedCrates {
  readonly root: CrateId;
  readonly crates: Record<CrateId, Crate>;
  readonly downloads: Downloads;
  readonly specs: Record<CrateId, Table>;
}

/** Cargo's answer about the generated workspace, told in terms of the user's project. */
export function describeCrates(resolved: Resolved, directory: string, macros: string): DescribedCrates {
  const { folder, plan, built } = resolved;
  const locked = lockedPackages(resolved.lock);
  const downloads: Record<string, string> = {};
  const specs: Record<CrateId, Table> = {};

  // The runtime is ours, and the project's Rust cannot name it.
  built[0]!.dependencies.delete(RUNTIME_CRATE.replace("-", "_"));
  const reachable = new Set([built[0]!]);
  for (const { dependencies } of reachable) dependencies.forEach((dependency) => reachable.add(dependency));
  const ids = new Map<BuiltPackage, CrateId>();
  for (const entry of reachable) {
    const id = `${entry.package.name}@${entry.package.version}`;
    const namesakes = [...ids.values()].filter((other) => other.split("#")[0] === id).length;
    ids.set(entry, namesakes === 0 ? id : `${id}#${namesakes + 1}`);
  }

  function locate(found: MetadataPackage, id: CrateId): Pick<Crate, "directory" | "entry"> {
    const home = dirname(found.manifest_path);
    const slot = relative(folder, home);
    const entry = libraryOf(found).src_path;
    const linked = linkedPackages(plan).find((candidate) => candidate.slot === slot);
    const isOurs = slot === plan.macro.slot;
    // Default features stay off, so that depending on a crate once more changes nothing in how it is built.
    const source = linked || isOurs ? dependencyOnSlot(slot) : sourceSpec(found);
    specs[id] = { ...source, package: found.name, "default-features": false };
    if (linked) {
      const real = join(linked.linked, linked.entry!);
      return { directory: relativeTo(directory, linked.directory), entry: relativeTo(directory, real) };
    }
    // Patched in by cargo's configuration, which cargo applies without us.
    if (found.source === null && !isOurs) {
      return { directory: relativeTo(directory, home), entry: relativeTo(directory, entry) };
    }
    const name = id.replace(/[@#]/g, "-");
    const top = found.source?.startsWith("git+") ? checkoutOf(home) : home;
    downloads[name] = isOurs ? join(macros, found.name) : top;
    const virtual = (path: string): string => join(DOWNLOADED_CRATES, name, relative(top, path));
    return { directory: virtual(home), entry: virtual(entry) };
  }

  const crates = [...ids].map(([{ package: found, features, dependencies }, id]): [CrateId, Crate] => {
    const { name, version, source } = found;
    const library = libraryOf(found);
    const pinned = locked.find(
      (entry) => entry.name === name && entry.version === version && entry.source === source,
    );
    const crate = {
      id,
      packageName: name,
      version,
      libName: library.name.replaceAll("-", "_"),
      ...locate(found, id),
      edition: library.edition,
      isProcMacro: library.kind.includes("proc-macro"),
      features,
      dependencies: Object.fromEntries([...dependencies].map(([extern, entry]) => [extern, ids.get(entry)!])),
      // A git source ends in its commit.
      ...(source === null ? {} : { checksum: pinned?.checksum ?? `${id} ${source}` }),
    };
    return [id, crate];
  });
  return { root: ids.get(built[0]!)!, crates: Object.fromEntries(crates), downloads, specs };
}

/** A crate from git may include files from anywhere in its repository. */
function checkoutOf(home: string): string {
  return ancestorsOf(home).find((folder) => existsSync(join(folder, ".cargo-ok"))) ?? home;
}

const CRATES_IO = "registry+https://github.com/rust-lang/crates.io-index";

function sourceSpec({ source, version, manifest_path }: MetadataPackage): Table {
  const common = { version: `=${version}` };
  if (source === null) return { ...common, path: dirname(manifest_path) };
  if (source === CRATES_IO) return common;
  if (!source.startsWith("git+")) return { ...common, "registry-index": source.replace(/^registry\+/, "") };
  const [git, query] = source.slice("git+".length).split("#")[0]!.split("?");
  return { ...common, git, ...Object.fromEntries(new URLSearchParams(query)) };
}
