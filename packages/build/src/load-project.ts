import { resolveProject } from "@paxc/cargo";
import type { Profile } from "@paxc/cartridge";
import type { CrateGraph, Memo, Sources } from "@paxc/rust";
import { cachePath } from "@paxc/toolchain";
import type { ProjectOptions } from "./api.ts";
import { compilerId } from "./compiler-id.ts";
import { realPathOf } from "./engine/disk.ts";
import { diskMemo } from "./engine/memo.ts";
import { MEMO_FOLDER } from "./cache/housekeeping.ts";

/** What `compile` takes. Its sources and memo read the disk as they are asked. */
export interface LoadedProject {
  readonly graph: CrateGraph;
  readonly sources: Sources;
  readonly memo: Memo;
  readonly profile: Profile;
}

/** Resolves the crate in a folder. Throws a `ProjectError` if cargo cannot. */
export async function loadProject(
  directory: string,
  options: Pick<ProjectOptions, "target" | "profile" | "features" | "signal"> = {},
): Promise<LoadedProject> {
  const { graph, sources, profile } = await resolveProject(realPathOf(directory), options);
  return { graph, sources, profile, memo: diskMemo(cachePath(MEMO_FOLDER), compilerId) };
}
