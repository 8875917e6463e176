import { serveSite, type SiteServer } from "@paxc/dev-server";
import type { Entry } from "@paxc/preview/protocol";
import { exists, listNames, remove, run, writeIfChanged } from "@paxc/system";
import { dirname, join, relative } from "@paxc/system/path";
import { fileURLToPath } from "node:url";
import { CHROMIUM_FLAGS, playwrightScript, requireChromium } from "@paxc/toolchain";
import { WORKBENCH_VARIABLE } from "./components/messages.ts";
import { screenshotSpec } from "./components/screenshot-tests.ts";
import { openWorkbench } from "./components/workbench.ts";
import { OFFERED_SCREENSHOTS, SAVED_SCREENSHOTS } from "./screenshots.ts";
import { hasUiTests, lacksAppTests } from "./specs.ts";
import type { RunOptions } from "./test-options.ts";

const RESULTS = ".pax/test/results";

const SMOKE_TEST = `import { test } from "nx-pax/test";

test("the app starts without errors", async ({ app }) => {
  await app.step(30);
});
`;

export interface UiTestOptions extends RunOptions {
  readonly directory: string;
  /** The output folder of a debug build, if the crate is an app. */
  readonly site: string | undefined;
  /** That of its gallery, if its components are tested. */
  readonly gallery: string | undefined;
  /** Gives each of the gallery's entries a screenshot test. */
  readonly previewScreenshots: boolean;
  readonly features?: readonly string[];
  readonly jobs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Runs the tests under `tests/` with Playwright's runner, or a smoke test if there are none. Returns whether they pass. */
export async function runUiTests(options: UiTestOptions): Promise<boolean> {
  const { directory, site, gallery, proxy, trace, signal, color, onLine } = options;
  const executablePath = requireChromium("UI tests need Chromium or Chrome");
  remove(join(directory, OFFERED_SCREENSHOTS));
  const workbench = gallery === undefined ? undefined : await openWorkbench(gallery, options);
  let server: SiteServer | undefined;
  try {
    server = site === undefined ? undefined : await serveSite({ folder: site, port: 0, proxy });
    const pictured = (options.previewScreenshots && workbench?.entries) || [];
    const configuration = writeConfiguration(options, server?.url, executablePath, pictured);
    const args = [playwrightScript(), "test", `--config=${configuration}`, ...flagsOf(options)];
    // Playwright refuses to start if it finds itself under Jest, as it is when Jest tests a project.
    const env = {
      FORCE_COLOR: color ? "1" : "0",
      NO_COLOR: undefined,
      JEST_WORKER_ID: undefined,
      [WORKBENCH_VARIABLE]:
        workbench && JSON.stringify({ frameUrl: workbench.frameUrl, compilerUrl: workbench.compilerUrl }),
    };
    const output = { onStdoutLine: onLine, onStderrLine: onLine };
    const { ok } = await run(process.execPath, args, { cwd: directory, env, signal, ...output });
    if (trace) describeTraces(directory).forEach((line) => onLine(line));
    return ok;
  } finally {
    await Promise.all([server?.close(), workbench?.close()]);
  }
}

function flagsOf({ site, filter, update, jobs, headed, debug, shard }: UiTestOptions): string[] {
  return [
    `--update-snapshots=${update ? "changed" : "none"}`,
    ...(filter === undefined ? [] : [`--grep=${filter.replace(/[^\w\s]/g, "\\$&")}`]),
    ...(shard === undefined ? [] : [`--shard=${shard}`]),
    ...(filter === undefined && shard === undefined && site !== undefined ? [] : ["--pass-with-no-tests"]),
    ...(jobs && !debug ? [`--workers=${jobs}`] : []),
    ...(headed ? ["--headed"] : []),
    ...(debug ? ["--debug"] : []),
  ];
}

/** Playwright names only those of failed tests, and with a command that needs a Playwright in the project. */
function describeTraces(directory: string): string[] {
  const results = join(directory, RESULTS);
  const traces = listNames(results)
    .map((name) => join(results, name, "trace.zip"))
    .filter(exists);
  if (traces.length === 0) return [];
  return [
    `Open a trace with: node ${playwrightScript()} show-trace FILE`,
    ...traces.map((path) => `  ${relative(".", path)}`),
  ];
}

/** The project needs no package.json and no node_modules: `nx-pax/test` is mapped to this installation. */
function writeConfiguration(
  options: UiTestOptions,
  baseURL: string | undefined,
  executablePath: string,
  pictured: readonly Entry[],
): string {
  const { directory, trace, junit } = options;
  const folder = join(directory, ".pax/test");
  const fixture = join(dirname(fileURLToPath(import.meta.url)), "test.cjs");
  const tsconfig = { compilerOptions: { paths: { "nx-pax/test": [fixture] } } };
  const previews = {
    name: "previews",
    testDir: folder,
    testMatch: "previews.spec.ts",
    fullyParallel: true,
    snapshotPathTemplate: join(directory, SAVED_SCREENSHOTS, "previews/{arg}-{platform}{ext}"),
  };
  const configuration = {
    // Reports name the files from here.
    testDir: hasUiTests(directory) ? join(directory, "tests") : folder,
    projects: [
      ...(hasUiTests(directory) ? [{ testDir: join(directory, "tests") }] : []),
      ...(baseURL && lacksAppTests(directory) ? [{ testDir: folder, testMatch: "starts.spec.ts" }] : []),
      ...(pictured.length > 0 ? [previews] : []),
    ],
    outputDir: join(directory, RESULTS),
    snapshotPathTemplate: "{testDir}/screenshots/{testFileDir}/{testFileName}/{arg}-{platform}{ext}",
    tsconfig: join(folder, "tsconfig.json"),
    build: { external: ["**/dist/test.cjs"] },
    reporter: [["list"], ...(junit === undefined ? [] : [["junit", { outputFile: junit }]])],
    // Only meant to catch a hang. A debug build's frames are slow, and CI machines busy.
    timeout: 120_000,
    use: {
      ...{ baseURL, viewport: { width: 1024, height: 768 }, locale: "en-US", timezoneId: "UTC" },
      // Playwright hides the scroll bars only where there is no window, and they would change the pictures.
      launchOptions: { executablePath, args: [...CHROMIUM_FLAGS, "--hide-scrollbars"] },
      trace: trace ? "on" : "off",
    },
  };
  writeIfChanged(join(folder, "starts.spec.ts"), SMOKE_TEST);
  if (pictured.length > 0) writeIfChanged(join(folder, previews.testMatch), screenshotSpec(pictured));
  writeIfChanged(configuration.tsconfig, JSON.stringify(tsconfig));
  writeIfChanged(
    join(folder, "playwright.config.cjs"),
    `module.exports = ${JSON.stringify(configuration, null, 2)};\n`,
  );
  return join(folder, "playwright.config.cjs");
}
