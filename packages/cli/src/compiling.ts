import type { BuildEvent, BuildResult, ProjectOptions, Target } from "@paxc/build";
import { diagnosticsToJson, formatGithubAnnotation, type Diagnostic } from "@paxc/diagnostics";
import { terminalReporter } from "@paxc/terminal";
import { relative } from "@paxc/system/path";
import type { Invocation } from "./command-table.ts";
import { EXIT } from "./failure.ts";
import type { Flags } from "./options.ts";
import { print } from "./print.ts";
import { workDone } from "./work-done.ts";

export function targetOf({ target = "web" }: Flags): Target {
  return target === "ipad" ? "ipados" : target;
}

export function printForTools(
  diagnostics: readonly Diagnostic[],
  { flags, operand = "." }: Invocation,
  stream?: NodeJS.WriteStream,
): void {
  if (flags.format === "json") print(diagnosticsToJson(diagnostics), stream);
  if (flags.format !== "github") return;
  const directory = relative(process.env["GITHUB_WORKSPACE"] ?? ".", operand);
  for (const diagnostic of diagnostics) print(formatGithubAnnotation(diagnostic, directory), stream);
}

/** Runs a call of the build library with the options that compiling commands share, and reports on it. */
export async function compiling<Result extends BuildResult>(
  invocation: Invocation,
  call: (options: ProjectOptions) => Promise<Result>,
  /** Where `--format json` and `--format github` print. By default, standard output. */
  toolStream?: NodeJS.WriteStream,
): Promise<Result> {
  const { flags, operand: directory = ".", signal } = invocation;
  const reporter = terminalReporter({ directory, verbose: flags.verbose, timings: flags.timings });
  const onEvent = (event: BuildEvent) => {
    if (event.kind === "finished" && event.outcome === "ran") workDone.add(event.step);
    reporter.onEvent(event);
  };
  let diagnostics: readonly Diagnostic[] = [];
  try {
    const result = await call({
      ...{ directory, signal, onEvent },
      target: targetOf(flags),
      profile: flags.release && "release",
      features: flags.features,
      engine: flags.engine,
      denyWarnings: flags["deny-warnings"],
      allow: flags.allow,
      jobs: flags.jobs,
    });
    diagnostics = result.diagnostics;
    await reporter.finish(result);
    return result;
  } finally {
    reporter.close();
    printForTools(diagnostics, invocation, toolStream);
  }
}

/** Prints the path of what was written, unless standard output is the diagnostics', and gives the exit status. */
export function conclude({ success, output }: BuildResult, { format = "pretty" }: Flags): number {
  // On a terminal, the last line of progress has just named it.
  if (output && format === "pretty" && !process.stdout.isTTY) print(output);
  return success ? EXIT.success : EXIT.project;
}
