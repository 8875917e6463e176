import type { ExecutorContext } from "@nx/devkit";
import { checkProject } from "@paxc/build";
import type { CompileOptions, ExecutorResult } from "../options.ts";
import { runStep } from "../run-step.ts";

export default function check(options: CompileOptions, context: ExecutorContext): Promise<ExecutorResult> {
  return runStep({ release: false, ...options }, context, checkProject);
}
