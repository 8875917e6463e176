import type { ExecutorContext } from "@nx/devkit";
import type { BuildResult, ProjectOptions } from "@paxc/build";
import { ToolError, UsageError } from "@paxc/diagnostics";
import { isSystemError } from "@paxc/system";
import { terminalReporter } from "@paxc/terminal";
import type { CompileOptions, ExecutorResult } from "./options.ts";
import { projectDirectory } from "./folders.ts";
import { warnOfReplacedInputs, warnOfUnknownOptions } from "./task-warnings.ts";

/** Runs one step of the build for the task's project, and reports as `paxc` does. */
export async function runStep(
  options: CompileOptions,
  context: ExecutorContext,
  step: (project: ProjectOptions) => Promise<BuildResult>,
): Promise<ExecutorResult> {
  const {
    release = true,
    features,
    engine,
    denyWarnings,
    allow,
    jobs,
    timings,
    uncachedBecause,
    uncachedRemedy,
  } = options;
  warnOfUnknownOptions(options, context);
  warnOfReplacedInputs(options, context);
  if (uncachedBecause)
    console.warn(`This result is not cached: ${uncachedBecause}. ${uncachedRemedy ?? ""}`.trim());
  const directory = projectDirectory(context);
  const reporter = terminalReporter({ directory, verbose: context.isVerbose, timings });
  try {
    const profile = release ? "release" : "debug";
    const { onEvent } = reporter;
    const result = await step({
      directory,
      target: "web",
      profile,
      features,
      engine,
      denyWarnings,
      allow,
      jobs,
      onEvent,
    });
    await reporter.finish(result);
    return { success: result.success };
  } catch (error) {
    if (!(error instanceof ToolError || error instanceof UsageError || isSystemError(error))) throw error;
    reporter.close();
    console.error(`error: ${error.message}`);
    if (error instanceof ToolError && error.remedy) console.error(`  run: ${error.remedy}`);
    return { success: false };
  } finally {
    reporter.close();
  }
}
