// What cargo starts from in a project that has no lock file. Any lock here is ours, so `cargo update` cannot reach it.
import { dependencyOf, LockGraph } from "@paxc/cargo-model";
import type { LocalProject, LockedPackage } from "@paxc/cargo-model";
import { ENGINE_PACKAGE } from "@paxc/pax";
import { cachePath, readRecord, writeRecord } from "@paxc/system";
import type { Toolchain } from "@paxc/toolchain";
import { parse, stringify } from "smol-toml";
import { isEngineCrate } from "../generate/pax-features.ts";
import { RUNTIME_CRATE } from "../support-crates.ts";

const recordFor = ({ version }: Toolchain): string => cachePath("toolchains", `engine-lock-${version}`);

const isPublished = ({ source }: LockedPackage): boolean => /^(registry|sparse)\+/.test(source ?? "");

/** The project's own last lock, or else the engine's versions that all such projects on the machine share. */
export function seedLock(
  project: LocalProject,
  toolchain: Toolchain,
  previousLock: string | undefined,
): string | undefined {
  const lock = previousLock ?? readRecord<string>(recordFor(toolchain));
  return lock && unlockPatched(lock, project);
}

/** Or else each new release of one of its crates would compile the engine again. Other crates are left to cargo. */
export function shareEngineVersions(lock: string, toolchain: Toolchain): void {
  const graph = new LockGraph(lock);
  const locked = graph.packages;
  if (!locked.some((it) => it.name === ENGINE_PACKAGE && isPublished(it))) return;
  const engine = graph.closureOf(
    locked.filter(({ name }) => name === RUNTIME_CRATE || isEngineCrate({ packageName: name })),
  );
  writeRecord(
    recordFor(toolchain),
    keeping(lock, (it, at) => isPublished(it) && engine.has(locked[at]!)),
  );
}

/** A locked version would win over a patch. */
function unlockPatched(lock: string, { patches, configPatches }: LocalProject): string {
  const patched = [...Object.values(patches), ...Object.values(configPatches)]
    .flatMap((entries) => Object.entries(entries))
    .map(([key, spec]) => dependencyOf(key, spec).packageName);
  if (patched.length === 0) return lock;
  return keeping(lock, (it) => !(patched.includes(it.name) && isPublished(it)));
}

function keeping(lock: string, isKept: (locked: LockedPackage, at: number) => boolean): string {
  const { package: packages, ...rest } = parse(lock);
  return stringify({ ...rest, package: (packages as unknown as LockedPackage[]).filter(isKept) });
}
