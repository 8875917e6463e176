import { isFolder } from "@paxc/system";
import { usersPackages, type WorkspacePlan } from "../build-plan.ts";
import type { CompileInputs } from "../build-types.ts";
import { packageId, type PlannedPackage } from "../wrapper/plan.ts";
import type { RecordedInputs } from "../wrapper/recorded-inputs.ts";
import { packageTree } from "./package-files.ts";
import type { SourceHistory } from "./source-history.ts";

/** A library and a build script are stale apart: an edit to the one must not rerun the other. */
export function historyGroup(id: string, part: RecordedInputs["part"]): string {
  return `${id} ${part === "script" || part === "run" ? "script" : "library"}`;
}

/** The records of the units that this build has. The folder also holds those of dependencies that were removed. */
export function currentRecords(
  records: readonly RecordedInputs[],
  planned: readonly PlannedPackage[],
): RecordedInputs[] {
  const byId = new Map(planned.map((it) => [it.id, it]));
  return records.filter(({ id, part }) => {
    const found = byId.get(id);
    return found ? (found[part === "run" ? "script" : part] ?? "compile") === "compile" : id === "unknown";
  });
}

/** Even after a failure, the history must learn of the units that were built. */
export function noteInputs(history: SourceHistory, records: readonly RecordedInputs[]): void {
  const groups = new Map<string, string[]>();
  for (const { id, part, paths } of records) {
    groups.set(historyGroup(id, part), [...(groups.get(historyGroup(id, part)) ?? []), ...paths]);
  }
  for (const [group, paths] of groups) history.noteInputs(group, paths);
  history.save();
}

export function collectInputs(
  records: readonly RecordedInputs[],
  workspace: WorkspacePlan,
  engineVariables: readonly string[],
): CompileInputs {
  const readsAll = (slot: string) => records.some((it) => it.readsWholePackage && it.id === packageId(slot));
  const trees = usersPackages(workspace).flatMap(({ slot, directory }) =>
    readsAll(slot) ? packageTree(directory) : [],
  );
  const sorted = (items: readonly string[]) => [...new Set(items)].sort();
  const paths = sorted(records.flatMap((record) => record.paths));
  const folders = paths.filter(isFolder);
  return {
    files: sorted([
      ...paths.filter((path) => !folders.includes(path)),
      ...trees.flatMap(({ files }) => files),
    ]),
    folders,
    listings: sorted(trees.flatMap((tree) => tree.folders)),
    env: sorted(records.flatMap(({ variables }) => variables)),
    engineEnv: engineVariables,
  };
}
