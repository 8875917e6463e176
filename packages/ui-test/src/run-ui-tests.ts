import { serveSite } from "@paxc/dev-server";
import { ToolError } from "@paxc/diagnostics";
import { listEntries, remove, run, statIfPresent, writeIfChanged } from "@paxc/system";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CHROMIUM_FLAGS, installedChromium } from "@paxc/toolchain";
import { OFFERED_SCREENSHOTS } from "./screenshots.ts";

const SPEC = /\.(?:spec|test)\.[cm]?[jt]s$/;

const SMOKE_TEST = `import { test } from "nx-pax/test";

test("the app starts without errors", async ({ app }) => {
  await app.step(30);
});
`;

export interface UiTestOptions {
  readonly directory: string;
  /** The output folder of a debug build. */
  readonly site: string;
  readonly filter?: string | undefined;
  readonly update?: boolean | undefined;
  readonly jobs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly color: boolean;
  readonly onLine: (line: string) => void;
}

export function hasUiTests(directory: string): boolean {
  const holdsSpec = (folder: string): boolean =>
    listEntries(folder).some(({ name, kind }) =>
      kind === "folder" ? holdsSpec(join(folder, name)) : SPEC.test(name),
    );
  return holdsSpec(join(directory, "tests"));
}

/** Runs the tests under `tests/` with Playwright's runner, or a smoke test if there are none. Returns whether they pass. */
export async function runUiTests(options: UiTestOptions): Promise<boolean> {
  const { directory, filter, update, jobs, signal, color, onLine } = options;
  const require = createRequire(import.meta.url);
  const runner = require.resolve("@playwright/test/cli");
  const executablePath =
    installedChromium() ?? (require("@playwright/test").chromium.executablePath() as string);
  if (!statIfPresent(executablePath))
    throw new ToolError("UI tests need Chromium or Chrome", `node ${runner} install chromium`);

  remove(join(directory, OFFERED_SCREENSHOTS));
  const server = await serveSite({ folder: options.site, port: 0 });
  try {
    const args = [
      ...[runner, "test", `--config=${writeConfiguration(directory, server.url, executablePath)}`],
      `--update-snapshots=${update ? "changed" : "none"}`,
      ...(filter === undefined
        ? []
        : [`--grep=${filter.replace(/[^\w\s]/g, "\\$&")}`, "--pass-with-no-tests"]),
      ...(jobs ? [`--workers=${jobs}`] : []),
    ];
    // Playwright refuses to start if it finds itself under Jest, as it is when Jest tests a project.
    const env = { FORCE_COLOR: color ? "1" : "0", NO_COLOR: undefined, JEST_WORKER_ID: undefined };
    return (
      await run(process.execPath, args, {
        cwd: directory,
        env,
        signal,
        onStdoutLine: onLine,
        onStderrLine: onLine,
      })
    ).ok;
  } finally {
    await server.close();
  }
}

/** The project needs no package.json and no node_modules: `nx-pax/test` is mapped to this installation. */
function writeConfiguration(directory: string, baseURL: string, executablePath: string): string {
  const folder = join(directory, ".pax/test");
  const fixture = join(dirname(fileURLToPath(import.meta.url)), "test.cjs");
  const tsconfig = { compilerOptions: { paths: { "nx-pax/test": [fixture] } } };
  const configuration = {
    testDir: hasUiTests(directory) ? join(directory, "tests") : folder,
    outputDir: join(folder, "results"),
    snapshotPathTemplate: "{testDir}/screenshots/{testFileDir}/{testFileName}/{arg}-{platform}{ext}",
    tsconfig: join(folder, "tsconfig.json"),
    build: { external: ["**/dist/test.cjs"] },
    reporter: "list",
    // Only meant to catch a hang. A debug build's frames are slow, and CI machines busy.
    timeout: 120_000,
    use: {
      ...{ baseURL, viewport: { width: 1024, height: 768 }, locale: "en-US", timezoneId: "UTC" },
      launchOptions: { executablePath, args: CHROMIUM_FLAGS },
    },
  };
  writeIfChanged(join(folder, "starts.spec.ts"), SMOKE_TEST);
  writeIfChanged(configuration.tsconfig, JSON.stringify(tsconfig));
  writeIfChanged(
    join(folder, "playwright.config.cjs"),
    `module.exports = ${JSON.stringify(configuration, null, 2)};\n`,
  );
  return join(folder, "playwright.config.cjs");
}
