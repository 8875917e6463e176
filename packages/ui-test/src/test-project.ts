import { buildApp, buildGallery } from "@paxc/api";
import { type BuildResult, checkUnlessPlain, type ProjectOptions, runRustTests } from "@paxc/build";
import { distinct } from "@paxc/diagnostics";
import { resolve } from "@paxc/system/path";
import { JunitReport } from "./junit.ts";
import { runUiTests } from "./run-ui-tests.ts";
import { hasUiTests, mayMount } from "./specs.ts";
import { checkChoices, checkDisplay, type RunOptions, shardNumber } from "./test-options.ts";

export interface TestOptions extends ProjectOptions, RunOptions {}

export interface TestResult extends BuildResult {
  /** The folders of the crates that a Pax project uses, and cargo's files. */
  readonly sources: readonly string[];
}

/** Runs a crate's Rust tests, and then its UI and component tests, even if the first have failed. */
export async function testProject(given: TestOptions): Promise<TestResult> {
  checkChoices(given);
  const junit = given.junit === undefined ? undefined : resolve(given.junit);
  const options = { ...given, junit, directory: resolve(given.directory), profile: "debug" as const };
  const report = junit === undefined ? undefined : new JunitReport(junit);
  const result = await runTests(options, report);
  report?.write(result);
  return result;
}

async function runTests(options: TestOptions, report: JunitReport | undefined): Promise<TestResult> {
  // Its warnings do not stop a test: that is the job of `check`.
  const checked = await checkUnlessPlain({ ...options, denyWarnings: options.denyWarnings ?? false });
  const sources = checked ? [...checked.crateFolders, ...checked.cargoFiles] : [];
  if (checked?.success === false) return { ...checked, sources };
  const { directory } = options;
  const { isApp = false, previewScreenshots = false } = checked ?? {};
  const wantsUi = checked !== undefined && options.only !== "rust";
  const needsGallery =
    wantsUi && (previewScreenshots || (hasUiTests(directory) && (!isApp || mayMount(directory))));
  const needsApp = wantsUi && isApp;
  if (needsApp || needsGallery) checkDisplay(options);

  const rust = options.only === "ui" ? undefined : await runRustPart(options, report);
  const app = needsApp ? await buildApp(options) : undefined;
  // A test that mounts a broken component fails with its errors.
  const gallery =
    needsGallery && app?.success !== false ? await buildGallery({ ...options, keepGoing: true }) : undefined;
  const isBuilt = (app ?? gallery) !== undefined && app?.success !== false && gallery?.success !== false;
  const passed =
    !isBuilt ||
    (await runUiTests({ ...options, previewScreenshots, site: app?.output, gallery: gallery?.output }));
  const results = [checked, rust, app, gallery].filter((result) => result !== undefined);
  const diagnostics = results.flatMap((result) => result.diagnostics);
  return {
    success: passed && results.every(({ success }) => success),
    diagnostics: distinct(diagnostics),
    steps: results.flatMap(({ steps }) => steps),
    sources,
  };
}

/** Building them takes far longer than running them, so one shard has them all. */
async function runRustPart(
  options: TestOptions,
  report: JunitReport | undefined,
): Promise<BuildResult | undefined> {
  if (options.shard !== undefined && shardNumber(options.shard) > 1) {
    options.onEvent?.({ kind: "notice", message: "The Rust tests are left to the first shard" });
    return undefined;
  }
  const lines: string[] = [];
  const result = await runRustTests({
    ...options,
    onLine: (line) => (lines.push(line), options.onLine(line)),
  });
  report?.addRustTests(lines, result.success);
  return result;
}
