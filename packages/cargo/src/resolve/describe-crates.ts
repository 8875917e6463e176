import { specOfLocked, type Table } from "@paxc/cargo-model";
import { DOWNLOADED_CRATES, type Crate, type CrateId } from "@paxc/rust";
import { ancestorsOf, exists, realPathOf, relativeTo } from "@paxc/system";
import { dirname, join, relative } from "@paxc/system/path";
import { usersPackages } from "../build-plan.ts";
import type { Downloads } from "../disk-sources.ts";
import { dependencyOnSlot, RUNTIME_CRATE } from "../support-crates.ts";
import { libraryOf, type MetadataPackage } from "./cargo-metadata.ts";
import type { Resolved } from "./resolve-workspace.ts";
import type { Unit } from "./unit-graph.ts";

export interface DescribedCrates {
  readonly root: CrateId;
  readonly crates: Record<CrateId, Crate>;
  readonly downloads: Downloads;
  readonly specs: Record<CrateId, Table>;
}

/** Cargo's answer about the generated workspace, told in terms of the user's project. */
export function describeCrates(resolved: Resolved, directory: string, macros: string): DescribedCrates {
  const { folder, workspace, graph, described } = resolved;
  const downloads: Record<string, string> = {};
  const specs: Record<CrateId, Table> = {};

  const linked = linkedUnits(resolved);
  const ids = new Map<Unit, CrateId>();
  for (const unit of linked.keys()) {
    const id = `${unit.name}@${unit.version}`;
    const namesakes = [...ids.values()].filter((other) => other.split("#")[0] === id).length;
    ids.set(unit, namesakes === 0 ? id : `${id}#${namesakes + 1}`);
  }

  function locate(found: MetadataPackage, id: CrateId): Pick<Crate, "directory" | "entry"> {
    const home = dirname(found.manifest_path);
    const slot = relative(folder, home);
    const entry = libraryOf(found).src_path;
    const users = usersPackages(workspace).find((it) => it.slot === slot || it.directory === home);
    const isOurs = slot === workspace.macro.slot;
    const { name: packageName, version } = found;
    // A package that a `paths` override has replaced is still asked for as the download.
    const source =
      users?.slot === slot || isOurs
        ? dependencyOnSlot(slot)
        : specOfLocked({ version, source: found.source ?? undefined });
    // Default features stay off, so that depending on a crate once more changes nothing in how it is built.
    specs[id] = { ...source, package: packageName, "default-features": false };
    if (users) {
      // In the sources, `..` leads up from where a link leads.
      const real = relativeTo(directory, realPathOf(users.directory));
      return { directory: real, entry: join(real, relative(users.directory, users.entry ?? entry)) };
    }
    const name = id.replace(/[@#]/g, "-");
    const top = found.source?.startsWith("git+") ? checkoutOf(home) : home;
    downloads[name] = isOurs ? join(macros, found.name) : top;
    const virtual = (path: string): string => join(DOWNLOADED_CRATES, name, relative(top, path));
    return { directory: virtual(home), entry: virtual(entry) };
  }

  const crates = [...ids].map(([unit, id]): [CrateId, Crate] => {
    const found = described.get(unit)!;
    const { name, version, source } = found;
    const library = libraryOf(found);
    // A git source ends in its commit.
    const { checksum = `${id} ${source}`, content } = graph.packages[unit.key]!;
    const crate = {
      id,
      packageName: name,
      version,
      libName: library.name.replaceAll("-", "_"),
      ...locate(found, id),
      edition: library.edition,
      isProcMacro: library.kind.includes("proc-macro"),
      features: unit.features,
      dependencies: Object.fromEntries(linked.get(unit)!.map(([extern, it]) => [extern, ids.get(it)!])),
      ...(source === null ? {} : { checksum: content ? `${checksum} ${content}` : checksum }),
    };
    return [id, crate];
  });
  return { root: ids.get(graph.units[0]!)!, crates: Object.fromEntries(crates), downloads, specs };
}

/** A crate from git may include files from anywhere in its repository. */
function checkoutOf(home: string): string {
  return ancestorsOf(home).find((folder) => exists(join(folder, ".cargo-ok"))) ?? home;
}

/** The crates that the app's Rust can name, itself first, each with its dependencies by extern name. */
function linkedUnits({ graph: { units }, metadata, described }: Resolved): Map<Unit, [string, Unit][]> {
  const edges = new Map(metadata.resolve.nodes.map(({ id, deps }) => [id, deps]));
  const linked = new Map<Unit, [string, Unit][]>([[units[0]!, []]]);
  for (const [unit, named] of linked) {
    // A macro's own dependencies run on the host.
    for (const dependency of unit.isProcMacro ? [] : unit.dependencies.map((at) => units[at]!)) {
      const edge = edges
        .get(described.get(unit)!.id)!
        .find(({ pkg }) => pkg === described.get(dependency)?.id);
      // The runtime is ours.
      if (!edge || (unit === units[0] && dependency.name === RUNTIME_CRATE)) continue;
      named.push([edge.name, dependency]);
      if (!linked.has(dependency)) linked.set(dependency, []);
    }
  }
  return linked;
}
