import type { ExecutorContext } from "@nx/devkit";
import { wantsColor } from "@paxc/terminal";
import { type TestChoices, testProject, watchTests } from "@paxc/ui-test";
import { resolve } from "node:path";
import { projectDirectory } from "../folders.ts";
import type { CompileOptions, ExecutorResult } from "../options.ts";
import { runStep } from "../run-step.ts";

export type TestExecutorOptions = CompileOptions & TestChoices & { readonly watch?: boolean };

export default async function test(
  options: TestExecutorOptions,
  context: ExecutorContext,
): Promise<ExecutorResult> {
  const { only, filter, update, proxy, headed, debug, trace, shard } = options;
  // From the workspace's root, as Nx reads it among the target's outputs.
  const junit = options.junit === undefined ? undefined : resolve(context.root, options.junit);
  const tests = {
    ...{ only, filter, update, proxy, headed, debug, trace, junit, shard },
    color: wantsColor(process.stdout),
    onLine: (line: string) => console.log(line),
  };
  let sources: readonly string[] = [];
  const runOnce = () =>
    runStep({ ...options, release: false }, context, async (project) => {
      const result = await testProject({ ...project, ...tests });
      sources = result.sources;
      return result;
    });

  if (options.watch) {
    // Only the end of the process ends it, so Nx never has a success to replay.
    const { signal } = new AbortController();
    await watchTests(
      { directory: projectDirectory(context), junit, signal },
      async () => (await runOnce(), { sources }),
    );
    return { success: false };
  }
  const result = await runOnce();
  // An executor cannot keep its result out of the cache, but Nx replays this line with it.
  if (result.success && context.target?.cache && (headed || debug || proxy !== undefined))
    console.log(
      "Nx replays this result, with no window and no back end, unless it is given --skip-nx-cache.",
    );
  return result;
}
