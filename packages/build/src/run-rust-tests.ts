import { compileTests, resolveProject, type TestCommand } from "@paxc/cargo";
import { run } from "@paxc/system";
import type { BuildResult, ProjectOptions } from "./api.ts";
import { mayHaveTests } from "./find-rust-tests.ts";
import { inSession } from "./session.ts";
import { describeProgress } from "./steps/cargo.ts";

export interface RustTestOptions extends ProjectOptions {
  readonly filter?: string | undefined;
  readonly color: boolean;
  readonly onLine: (line: string) => void;
}

/** Builds the crate's unit and integration tests for this machine, and runs them as `cargo test` would. */
export async function runRustTests(options: RustTestOptions): Promise<BuildResult> {
  const { filter, color, onLine, features, onEvent } = options;
  // They take another build of the engine, so a crate that has none is spared it.
  if (!mayHaveTests(options.directory)) {
    onEvent?.({ kind: "notice", message: "No Rust tests were found" });
    return { success: true, diagnostics: [], steps: [] };
  }
  const testArgs = [`--color=${color ? "always" : "never"}`, ...(filter === undefined ? [] : ["--", filter])];
  let passed = true;
  const result = await inSession(
    options,
    "debug",
    async ({ project, runner, jobs, signal }) => {
      const say = (message: string) => onEvent?.({ kind: "progress", step: "cargo", message });
      const watching = { signal, onWait: say, onStatus: say };
      const commands = await runner.delegate("cargo", async (onStart): Promise<readonly TestCommand[]> => {
        onStart("tests are always built");
        const native = await resolveProject(project.directory, { ...watching, features, forTests: true });
        return compileTests(native, {
          ...{ ...watching, jobs, color },
          onProgress: (state) => say(describeProgress(state)),
          onNotice: (message) => onEvent?.({ kind: "notice", message }),
        });
      });
      const context = { cwd: project.directory, signal, onStdoutLine: onLine, onStderrLine: onLine };
      for (const { program, args, env } of commands) {
        passed = (await run(program, [...args, ...testArgs], { ...context, env })).ok && passed;
      }
      return {};
    },
    { readsSources: false },
  );
  return { ...result, success: result.success && passed };
}
