import type { ExecutorContext } from "@nx/devkit";
import { checkProject } from "@paxc/build";
import type { CompileOptions, ExecutorResult } from "../options.ts";
import { runStep } from "../run-step.ts";

interface Options extends CompileOptions {
  readonly fix?: boolean;
}

export default function check(
  { fix, ...options }: Options,
  context: ExecutorContext,
): Promise<ExecutorResult> {
  return runStep({ release: false, ...options }, context, (project) => checkProject({ ...project, fix }));
}
