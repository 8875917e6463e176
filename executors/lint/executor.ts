import type { ExecutorContext } from "@nx/devkit";
import { lintProject } from "@paxc/build";
import type { CompileOptions, ExecutorResult } from "../options.ts";
import { runStep } from "../run-step.ts";

export default function lint(options: CompileOptions, context: ExecutorContext): Promise<ExecutorResult> {
  return runStep(options, context, lintProject);
}
