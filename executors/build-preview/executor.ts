import type { ExecutorContext } from "@nx/devkit";
import { buildGallery } from "@paxc/api";
import { outputFolder } from "../folders.ts";
import type { CompileOptions, ExecutorResult } from "../options.ts";
import { runStep } from "../run-step.ts";

export interface BuildPreviewOptions extends Omit<CompileOptions, "release"> {
  readonly outputPath?: string;
  readonly basePath?: string;
}

export default function buildPreview(
  options: BuildPreviewOptions,
  context: ExecutorContext,
): Promise<ExecutorResult> {
  const out = outputFolder(options.outputPath, "dist/preview", context);
  return runStep({ ...options, release: false }, context, (project) =>
    buildGallery({ ...project, out, basePath: options.basePath }),
  );
}
