import { buildApp } from "@paxc/api";
import { type BuildResult, checkUnlessPlain, type ProjectOptions, runRustTests } from "@paxc/build";
import { distinct, UsageError } from "@paxc/diagnostics";
import { resolve } from "node:path";
import { hasUiTests, runUiTests } from "./run-ui-tests.ts";

export interface TestOptions extends ProjectOptions {
  readonly only?: "rust" | "ui" | undefined;
  /** Runs only the tests whose names contain this. */
  readonly filter?: string | undefined;
  /** Saves the screenshots that differ. */
  readonly update?: boolean | undefined;
  readonly color: boolean;
  /** Receives each line that the test runners print. */
  readonly onLine: (line: string) => void;
}

/** Runs a crate's Rust tests, and then an app's UI tests, even if the first have failed. */
export async function testProject(given: TestOptions): Promise<BuildResult> {
  const options = { ...given, directory: resolve(given.directory), profile: "debug" as const };
  // Its warnings do not stop a test: that is the job of `check`.
  const checked = await checkUnlessPlain({ ...options, denyWarnings: options.denyWarnings ?? false });
  if (checked?.success === false) return checked;
  if (checked && !checked.isApp && options.only !== "rust" && hasUiTests(options.directory)) {
    throw new UsageError("UI tests need an app, and this crate has no `runnable!` root");
  }

  const rust = options.only === "ui" ? undefined : await runRustTests(options);
  const built = checked?.isApp && options.only !== "rust" ? await buildApp(options) : undefined;
  const passed = built?.output ? await runUiTests({ ...options, site: built.output }) : true;
  const results = [checked, rust, built].filter((result) => result !== undefined);
  const diagnostics = results.flatMap((result) => result.diagnostics);
  return {
    success: passed && results.every(({ success }) => success),
    diagnostics: distinct(diagnostics),
    steps: results.flatMap(({ steps }) => steps),
  };
}
