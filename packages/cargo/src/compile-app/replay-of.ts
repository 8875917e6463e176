import { keyOf } from "@paxc/system";
import { join } from "@paxc/system/path";
import { usersPackages, type GeneratedPackage } from "../build-plan.ts";
import type { Unit } from "../resolve/unit-graph.ts";
import { wrapperKey, type WrappedRun } from "../wrapper/run-wrapped.ts";
import type { CargoRun, Workbench } from "./cargo-run.ts";
import { Replay } from "./replay.ts";

/** The replay that may stand for one run of cargo. */
export function replayOf(
  { stamps, ...wrapped }: WrappedRun,
  run: CargoRun,
  { project, folder }: Workbench,
): Replay {
  const { workspace, graph, lock } = run;
  const places = usersPackages(workspace).flatMap(({ slot, directory }) => [slot, directory]);
  const isOwn = ({ key }: Unit) => places.includes(graph.packages[key]?.directory ?? "");
  const namesOwn = ({ manifest }: GeneratedPackage) =>
    usersPackages(workspace).some(({ slot }) => JSON.stringify(manifest).includes(slot));
  return new Replay({
    record: folder.record("replay"),
    key: keyOf(wrapped, workspace, lock, project.buildKey, wrapperKey(wrapped.config)),
    stamps,
    packages: wrapped.packages,
    app: join(folder.workspace, workspace.app.slot),
    hasOtherDependents:
      workspace.generated.some(namesOwn) ||
      graph.units.some((unit) => !isOwn(unit) && unit.dependencies.some((at) => isOwn(graph.units[at]!))),
    triple: project.triple,
  });
}
