import { analyse } from "@paxc/analysis";
import { ProjectNames } from "@paxc/check";
import { entryOf } from "@paxc/rust";
import type { Snapshot } from "./projects.ts";

const known = new WeakMap<Snapshot, ProjectNames>();

/** It reads the same templates as the diagnostics do, so it finds their trees cached and leaves them so. */
export function projectNamesOf(snapshot: Snapshot): ProjectNames {
  const { input } = snapshot;
  return entryOf(
    known,
    snapshot,
    () => new ProjectNames(analyse(input, { includeUnused: true, withPreviews: true }), input.sources),
  );
}
