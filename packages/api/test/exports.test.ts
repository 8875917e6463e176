import { expect, test } from "@jest/globals";
import * as api from "../src/index.ts";

test("nx-pax/build exports its public names, and none of the packages' inner ones", () => {
  const names = `LiveBuilder ProjectError RecentMemo SourceWatcher ToolError UsageError buildApp buildGallery buildToRun
    checkProject cleanProject ejectProject fetchProjectTools formatBytes formatFiles lintProject loadProject renderDiagnostics
    runRustTests terminalReporter wantsColor writeCartridge writeManifest`;
  expect(Object.keys(api).sort()).toEqual(names.split(/\s+/));
});

test("an engine that does not exist is refused before the project is read", async () => {
  const build = api.buildApp({ directory: "no such folder", engine: "fast" as api.EngineKind });
  await expect(build).rejects.toThrow(api.UsageError);
  await expect(build).rejects.toThrow("the engine must be `tuned` or `stock`, not `fast`");
});

test.each([
  [{ basePath: "//elsewhere" }, "the base path must be"],
  [{ target: "web", basePath: "/a/../b" }, "the base path must be"],
  [{ target: "macos", basePath: "/shop/" }, "--base-path is for the web, not for macos"],
  [{ target: "ipados", precompress: true }, "--precompress is for the web, not for ipados"],
  [{ target: "ios", team: "a b" }, "a team's id holds only letters and digits"],
])("the target's platform refuses %j before the project is read", async (options, message) => {
  const build = api.buildApp({ directory: "no such folder", ...options });
  await expect(build).rejects.toThrow(api.UsageError);
  await expect(build).rejects.toThrow(message);
});
