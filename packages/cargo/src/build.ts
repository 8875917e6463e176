import { dirname, join } from "node:path";
import type { BuildFolder } from "./build-folder.ts";
import type { WorkspacePlan } from "./build-plan.ts";
import type { Artifact } from "./cargo-messages.ts";
import type { Project } from "./project.ts";
import type { SourceHistory } from "./source-history.ts";

/** One run of cargo, for as long as it holds the build folder. */
export interface Build {
  readonly project: Project;
  readonly folder: BuildFolder;
  readonly workspace: WorkspacePlan;
  readonly history: SourceHistory;
}

export function isApp({ folder, workspace }: Build, { manifest_path, target }: Artifact): boolean {
  return (
    dirname(manifest_path) === join(folder.workspace, workspace.app.slot) && target.kind.includes("cdylib")
  );
}
