import { keyOf, stampOf } from "@paxc/system";
import { PARTS, stampVariable, type PlannedPackage } from "../wrapper/plan.ts";
import type { RecordedInputs } from "../wrapper/recorded-inputs.ts";
import { historyGroup } from "./collect-inputs.ts";
import { packageTree } from "./package-files.ts";
import type { SourceHistory } from "./source-history.ts";

export interface StampInputs {
  readonly history: SourceHistory;
  /** From before this run. */
  readonly records: readonly RecordedInputs[];
  readonly engineId: string | undefined;
  /** That of the user's workspace, in which their crates are compiled. */
  readonly root: string;
  /** The key of the linter, if one runs. */
  readonly linter: string | undefined;
  /** The app's. */
  readonly bindings: string | undefined;
  /** The folders of the user's packages that have a build script. */
  readonly scripted: readonly string[];
}

/**
 * The variables through which cargo learns of what it cannot see: a unit's role, the engine that it is built
 * against, and changes that leave no newer file. A deferred part has none, and keeps that of the last build.
 */
export function stampsFor(packages: readonly PlannedPackage[], inputs: StampInputs): Record<string, string> {
  const { history, records, engineId, root, linter, bindings, scripted } = inputs;
  const stamps: Record<string, string> = {};
  for (const planned of packages) {
    const { id, home, stored } = planned;
    for (const part of PARTS) {
      const role = planned[part] ?? "compile";
      if (role === "defer") continue;
      const engine = part === "target" && [engineId, stored, planned.bindings && bindings];
      const causes = [
        role === "compile" && history.nonceOf(historyGroup(id, part)),
        engine,
        home && [root, linter],
      ];
      // Most packages have nothing to stamp but the target's library, and environments are better kept small.
      if (causes.some(Boolean)) stamps[stampVariable(id, part)] = keyOf(role, causes);
    }
    if (home !== undefined && scripted.includes(home) && mayReadWholePackage(id, records)) {
      stamps[stampVariable(id, "run")] = keyOf(packageTree(home).files.map((path) => [path, stampOf(path)]));
    }
  }
  return stamps;
}

/** A script that names its inputs is spared the walk. If it stops naming them, it is merely run once more. */
function mayReadWholePackage(id: string, records: readonly RecordedInputs[]): boolean {
  const runs = records.filter((record) => record.id === id && record.part === "run");
  return runs.length === 0 || runs.some(({ readsWholePackage }) => readsWholePackage);
}
