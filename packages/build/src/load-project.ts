import { resolveProject, type DiskSources } from "@paxc/cargo";
import type { Profile } from "@paxc/cartridge";
import type { CrateGraph, Memo } from "@paxc/rust";
import { diskMemo } from "@paxc/steps";
import { cachePath, realPathOf } from "@paxc/system";
import type { ProjectOptions } from "./api.ts";
import { compilerId } from "./compiler-id.ts";
import { readSettings } from "./settings.ts";
import { MEMO_FOLDER } from "@paxc/store";

/** What `compile` takes. Its sources and memo read the disk as they are asked. */
export interface LoadedProject {
  readonly graph: CrateGraph;
  readonly sources: DiskSources;
  readonly memo: Memo;
  readonly profile: Profile;
  /** The codes of the warnings that Cargo.toml silences. */
  readonly allow: readonly string[];
}

/** Resolves the crate in a folder. Throws a `ProjectError` if cargo cannot. */
export async function loadProject(
  directory: string,
  options: Pick<ProjectOptions, "target" | "profile" | "features" | "signal"> = {},
): Promise<LoadedProject> {
  const project = await resolveProject(realPathOf(directory), options);
  const { graph, sources, profile } = project;
  const { allow } = readSettings(project);
  return { graph, sources, profile, allow, memo: diskMemo(cachePath(MEMO_FOLDER), compilerId) };
}
