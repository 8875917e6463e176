import { afterEach, beforeEach, expect, jest, test } from "@jest/globals";
import type { BuildResult } from "@paxc/build";
import { ToolError } from "@paxc/diagnostics";
import { makeTemporaryFolder, remove } from "@paxc/system";
import { join } from "node:path";
import { handOver, takeOver } from "../../../executors/handover.ts";

let root: string;
beforeEach(() => {
  root = makeTemporaryFolder();
  jest.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => {
  remove(root);
  jest.restoreAllMocks();
});

const MADE = { success: true, diagnostics: [], steps: [] };
const MISTAKE = { severity: "error", code: "unknown-type", file: "src/lib.pax", line: 3, message: "no `A`" };
const FAILED = { ...MADE, success: false, diagnostics: [MISTAKE] };

function write(outcomes: Record<string, object>, settings = {}) {
  return handOver(join(root, "out"), { ...settings, platforms: Object.keys(outcomes) }, async (platform) => {
    if (outcomes[platform] instanceof Error) throw outcomes[platform];
    return outcomes[platform] as BuildResult;
  });
}
const taken = (platform: string, settings = {}) => takeOver("out", platform, settings, { root });

test.each([
  ["an error in its own sources", FAILED, "src/lib.pax:3: no `A`"],
  ["a tool to install", new ToolError("no target", "rustup target add"), "no target"],
])("a platform with %s is left for its own build to report", async (_, ios, cause) => {
  await write({ web: MADE, ios: MADE });
  expect(await write({ web: MADE, ios })).toMatchObject({
    success: true,
    diagnostics: [],
    notice: `Nothing was made for ios: ${cause}`,
  });
  expect([taken("web"), taken("ios")]).toEqual([join(root, "out/web"), undefined]);
});

test("a failure that may pass fails the task, so that Nx does not cache the gap", async () => {
  const offline = new ToolError("cargo cannot reach the network");
  await expect(write({ web: MADE, ios: offline })).rejects.toBe(offline);
});

test("the task fails if no platform succeeds, and gives each error once", async () => {
  expect(await write({ web: FAILED, ios: FAILED })).toMatchObject({ success: false, diagnostics: [MISTAKE] });
  const missing = new ToolError("Rust is not installed", "install it");
  await expect(write({ web: missing, ios: missing })).rejects.toBe(missing);
});

test.each([
  [{ features: ["a", "b"] }, { features: ["b", "a"] }, true],
  [{ release: true }, { release: false, profiling: true }, true],
  [{ release: false }, { release: false, profiling: true }, false],
  [{ release: false }, {}, false],
  [{}, { features: ["a"] }, false],
  [{}, { expressions: "interpreted" }, false],
])("what was made with %j suits %j: %s", async (made, wanted, suits) => {
  await write({ web: MADE }, made);
  expect(taken("web", wanted) !== undefined).toBe(suits);
});
