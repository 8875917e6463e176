import { afterAll, expect, test } from "@jest/globals";
import { ProjectError, UsageError } from "@paxc/diagnostics";
import { makeTemporaryFolder, remove, writeFile } from "@paxc/system";
import { join } from "node:path";
import { hotReloadMode } from "../src/hot-reload.ts";

const directory = makeTemporaryFolder();
afterAll(() => remove(directory));

function modeOf(flag: "off" | undefined, variable: string | undefined, setting: string) {
  writeFile(join(directory, "Cargo.toml"), `\uFEFF[package.metadata.pax.dev]\r\n${setting}\r\n`);
  return hotReloadMode(flag, variable, directory);
}

test.each<["off" | undefined, string | undefined, string, string | undefined]>([
  ["off", "wrong", 'hot_reload = "pax"', "off"],
  [undefined, " Logic ", "hot_reload = false", "logic"],
  [undefined, "", 'hot_reload = "PAX"', "pax"],
  [undefined, undefined, "", undefined],
  [undefined, undefined, "hot_reload = ", undefined],
])("the flag %j, the variable %j and `%s` give %j", (flag, variable, setting, mode) => {
  expect(modeOf(flag, variable, setting)).toBe(mode);
});

test("a bad value is refused, by its variable or its place", () => {
  expect(() => modeOf(undefined, "1", "")).toThrow(UsageError);
  expect(() => modeOf(undefined, "1", "")).toThrow('PAX_HOT_RELOAD cannot be "1"; it takes "all", "pax"');
  const inFile = () => modeOf(undefined, undefined, "hot_reload = false");
  expect(inFile).toThrow(ProjectError);
  expect(inFile).toThrow("Cargo.toml:2:1: `package.metadata.pax.dev.hot_reload` cannot be false");
});
