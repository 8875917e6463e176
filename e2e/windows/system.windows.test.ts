import { afterAll, expect, test } from "@jest/globals";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundleInside } from "./bundle-inside.ts";
import { HOME, shutDown, start } from "./machine.ts";

const script = bundleInside("system");

afterAll(shutDown);

test.each([
  ["a path has one spelling, whatever its slashes and letter case", "spelling"],
  ["a folder takes the place of an empty one, and of a full one", "folders"],
  ["a file that another program has open is replaced and removed", "held"],
  ["a path may be longer than 260 characters", "long"],
  ["a .cmd script on PATH is given its arguments", "scripts"],
  ["a variable is replaced or removed whatever its letter case", "variables"],
  ["cancelling a command ends its descendants", "tree"],
  ["a command ends when paxc is killed", "orphans"],
  ["a killed process's lock is taken over", "locks"],
  ["the watcher reports an edit, and a file in a new folder", "watching"],
])("%s", async (_, check) => {
  const folder = join(HOME, "system", check);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  expect(await start([...script, check], folder).finished).toMatchObject({ status: 0, stderr: "" });
});
