// Cargo's target folders, one for each toolchain, which all apps share. Cargo neither checks nor trims them.
import { cachePath, remove, withLock, type Waiting } from "@paxc/toolchain";
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { unlessMissing } from "../engine/disk.ts";
import { isDamaged } from "./artefacts.ts";
import { ageOf, HOUR, MONTH, pathsIn } from "./folders.ts";

/** rustc's incremental state takes tens of megabytes for each of the users' crates. */
const INCREMENTAL_KEPT = 24;

export function engineFolders(): string[] {
  return pathsIn(cachePath("engines"));
}

/** Some of the engine's crates link a wasm too. Theirs has a hash in its name, and losing it rebuilds the engine. */
const isAppWasm = (path: string) => /^[^-]+\.wasm$/.test(basename(path));

/** The host's `<profile>` folders, and each target's `<triple>/<profile>`. */
function profileFolders(engine: string): string[] {
  return pathsIn(join(engine, "target"))
    .flatMap((folder) => [folder, ...pathsIn(folder)])
    .filter((folder) => existsSync(join(folder, "deps")));
}

export function artefactsOf(engine: string): string[] {
  return profileFolders(engine).flatMap((folder) =>
    [folder, join(folder, "deps"), ...pathsIn(join(folder, "build"))].flatMap(pathsIn),
  );
}

/** Deletes the files of cargo's that `isUnfit` picks, so that it makes them again. Gives how many there were. */
async function discard(isUnfit: (path: string) => boolean, waiting: Waiting): Promise<number> {
  let count = 0;
  // A first look needs no lock, so an ordinary error never waits for another app's build.
  for (const engine of engineFolders().filter((engine) => artefactsOf(engine).some(isUnfit))) {
    await withLock(join(engine, "lock"), "the engine's build folder", waiting, () => {
      const unfit = artefactsOf(engine).filter(isUnfit);
      unfit.forEach(remove);
      count += unfit.length;
    });
  }
  return count;
}

export function discardDamaged(waiting: Waiting): Promise<number> {
  return discard((path) => unlessMissing(() => isDamaged(path)) ?? false, waiting);
}

/** Each app keeps its own copy of its wasm, so these are never more than a link away. */
export function discardLinked(waiting: Waiting): Promise<number> {
  return discard(isAppWasm, waiting);
}

function trim(engine: string, now: number): void {
  for (const folder of profileFolders(engine)) {
    const newestFirst = (paths: string[]) => paths.sort((a, b) => ageOf(a, now) - ageOf(b, now));
    const linked = [folder, join(folder, "deps")].flatMap(pathsIn).filter(isAppWasm);
    newestFirst(pathsIn(join(folder, "incremental")))
      .slice(INCREMENTAL_KEPT)
      .forEach(remove);
    newestFirst(linked).slice(2).forEach(remove);
  }
}

/** Drops the engines of toolchains that are no longer used, and what old apps left in the others. */
export async function trimEngines(now: number): Promise<void> {
  for (const engine of engineFolders()) {
    // Taking the lock touches the folder. So its age is that of the last build, and an idle one is left alone.
    const idle = ageOf(engine, now);
    if (idle > MONTH) remove(engine);
    if (idle > HOUR) continue;
    const busy = new AbortController();
    const waiting = { signal: busy.signal, onWait: () => busy.abort() };
    await withLock(join(engine, "lock"), "", waiting, () => trim(engine, now)).catch((error) => {
      if (!busy.signal.aborted) throw error;
    });
  }
}
