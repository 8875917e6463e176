import type { ExecutorContext } from "@nx/devkit";
import { writeManifest } from "@paxc/build";
import { relativeTo, writeFile } from "@paxc/system";
import { DiskTree, machineKey } from "@paxc/task-inputs";
import { join } from "@paxc/system/path";
import { outputFolder } from "../folders.ts";
import { handOver } from "../handover.ts";
import type { CompileOptions, ExecutorResult, Platform } from "../options.ts";
import { runStep } from "../run-step.ts";

export interface ManifestOptions extends CompileOptions {
  readonly manifestPath?: string;
  readonly platforms?: readonly Platform[];
}

export default function manifest(
  options: ManifestOptions,
  context: ExecutorContext,
): Promise<ExecutorResult> {
  const { release, features, manifestPath, platforms } = options;
  const folder = outputFolder(manifestPath, "dist/manifest", context);
  return runStep(options, context, async (project) => {
    const result = await handOver(folder, { release, features, platforms }, (target, out) =>
      writeManifest({ ...project, target, out }),
    );
    // The next task is keyed by this output, and so by the machine.
    const { key } = await machineKey(new DiskTree(context.root), relativeTo(context.root, project.directory));
    if (result.success) writeFile(join(folder, "machine.key"), `${key}\n`);
    return result;
  });
}
