import type { Project } from "@paxc/cargo";
import type { PaxManifest } from "@paxc/pax";
import { UsageError } from "@paxc/diagnostics";
import type { RegularFile, Tracker } from "@paxc/steps";
import { isInside } from "@paxc/system";
import type { PlanInputs } from "./disk.ts";
import type { PlannedFile } from "./files.ts";

export function assetFoldersOf({ sources }: Project, manifest: PaxManifest, output: string): string[] {
  const folders = manifest.assets_dirs.map((folder) => sources.realPath(folder));
  const copiedInto = folders.find((folder) => isInside(folder, output));
  if (copiedInto) throw new UsageError(`the output cannot go in ${copiedInto}, which every build copies`);
  return folders;
}

/** Depends on all that a platform read for its plan, and gives the files. `built` are those of earlier steps. */
export function trackPlan(
  { files, inputs }: { readonly files: readonly PlannedFile[]; readonly inputs: PlanInputs },
  built: readonly { readonly path: string; readonly hash: string }[],
  disk: Tracker,
): RegularFile[] {
  for (const folder of inputs.folders) disk.wasRead("folder", folder);
  const digests = new Map(inputs.files.map((path) => [path, disk.wasRead("file", path)]));
  for (const { path, hash } of built) digests.set(path, hash);
  return files.map((file) => {
    if (file.kind === "bytes") return { path: file.path, content: file.bytes };
    const digest = digests.get(file.source) ?? disk.wasRead("file", file.source);
    return { path: file.path, source: file.source, digest: digest ?? "" };
  });
}
