import { compileTests, resolveProject } from "@paxc/cargo";
import { listFolder, remove, run } from "@paxc/system";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { BuildResult, ProjectOptions } from "./api.ts";
import { inSession } from "./session.ts";
import { describeProgress } from "./steps/cargo.ts";

export interface RustTestOptions extends ProjectOptions {
  readonly filter?: string | undefined;
  readonly color: boolean;
  readonly onLine: (line: string) => void;
}

/** Any attribute that names `test`, as `#[test]`, `#[cfg(test)]` and `#[tokio::test]` do. */
const TEST_ATTRIBUTE = /#!?\[[^\]]*test\b|^\s*\[\[test\]\]/m;

function mayHaveTests(folder: string): boolean {
  return (listFolder(folder) ?? []).some((name) => {
    if (name.endsWith("/"))
      return (
        !/^(?:\.|target\/|dist\/|node_modules\/|assets\/|public\/)/.test(name) &&
        mayHaveTests(join(folder, name))
      );
    return /\.rs$|^Cargo\.toml$/.test(name) && TEST_ATTRIBUTE.test(readFileSync(join(folder, name), "utf8"));
  });
}

/** Builds the crate's unit and integration tests for this machine, and runs them in the crate's folder. */
export async function runRustTests(options: RustTestOptions): Promise<BuildResult> {
  // They take another build of the engine, so a crate that has none is spared it.
  if (!mayHaveTests(options.directory)) return { success: true, diagnostics: [], steps: [] };
  const { filter, color, onLine, features } = options;
  let passed = true;
  const result = await inSession(
    options,
    "debug",
    async ({ project, runner, statePath, withLock, jobs, signal }) => {
      const folder = statePath("rust-tests");
      await withLock(`${folder}.lock`, "this project's tests", "cargo", async () => {
        const executables = await runner.delegate("cargo", async (onStart) => {
          onStart("tests are always built");
          const say = (message: string) => options.onEvent?.({ kind: "progress", step: "cargo", message });
          const watching = { signal, onWait: say, onStatus: say };
          const native = await resolveProject(project.directory, { ...watching, features, forTests: true });
          return compileTests(native, {
            ...watching,
            jobs,
            color,
            folder,
            onProgress: (state) => say(describeProgress(state)),
          });
        });
        const args = [
          `--color=${color ? "always" : "never"}`,
          ...(filter === undefined ? [] : ["--", filter]),
        ];
        const context = { cwd: project.directory, env: { CARGO_MANIFEST_DIR: project.directory }, signal };
        for (const executable of executables) {
          passed =
            (await run(executable, args, { ...context, onStdoutLine: onLine, onStderrLine: onLine })).ok &&
            passed;
        }
        remove(folder);
      });
      return {};
    },
  );
  return { ...result, success: result.success && passed };
}
