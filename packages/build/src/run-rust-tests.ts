import { compileTests } from "@paxc/cargo";
import { run } from "@paxc/system";
import type { BuildResult, ProjectOptions } from "./api.ts";
import { mayHaveTests } from "./find-rust-tests.ts";
import { inSession, type Session } from "./session.ts";
import { withCargo } from "./steps/cargo.ts";

export interface RustTestOptions extends ProjectOptions {
  readonly filter?: string | undefined;
  readonly color: boolean;
  readonly onLine: (line: string) => void;
}

/** Builds a crate's unit, integration and doc tests for this machine, and runs them as `cargo test` would. */
export async function runRustTests(options: RustTestOptions): Promise<BuildResult> {
  const { filter, color, onLine, onEvent } = options;
  // They take another build of the engine, so a crate that has none is spared it.
  if (!mayHaveTests(options.directory)) {
    onEvent?.({ kind: "notice", message: "No Rust tests were found" });
    return { success: true, diagnostics: [], steps: [] };
  }
  const harnessArgs = [
    `--color=${color ? "always" : "never"}`,
    ...(filter === undefined ? [] : ["--", filter]),
  ];
  let passed = true;
  async function work(session: Session) {
    const commands = await withCargo(session, "tests are always built", (cargo) =>
      compileTests(session.project, { ...cargo, color, harnessArgs }),
    );
    const context = { signal: session.signal, onStdoutLine: onLine, onStderrLine: onLine };
    for (const { program, args, cwd, env } of commands)
      passed = (await run(program, args, { ...context, cwd, env })).ok && passed;
    return {};
  }
  const result = await inSession(options, "debug", work, { forTests: true });
  return { ...result, success: result.success && passed };
}
