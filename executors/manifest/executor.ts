import type { ExecutorContext } from "@nx/devkit";
import { writeManifest } from "@paxc/build";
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
  return runStep(options, context, (project) =>
    handOver(folder, { release, features, platforms }, (target, out) =>
      writeManifest({ ...project, target, out }),
    ),
  );
}
