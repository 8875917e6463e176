import type { ExecutorContext } from "@nx/devkit";
import { wantsColor } from "@paxc/terminal";
import { testProject, type TestOptions } from "@paxc/ui-test";
import type { CompileOptions, ExecutorResult } from "../options.ts";
import { runStep } from "../run-step.ts";

export type TestExecutorOptions = CompileOptions & Pick<TestOptions, "only" | "filter" | "update">;

export default function test(
  options: TestExecutorOptions,
  context: ExecutorContext,
): Promise<ExecutorResult> {
  const { only, filter, update } = options;
  const tests = {
    only,
    filter,
    update,
    color: wantsColor(process.stdout),
    onLine: (line: string) => console.log(line),
  };
  return runStep({ ...options, release: false }, context, (project) => testProject({ ...project, ...tests }));
}
