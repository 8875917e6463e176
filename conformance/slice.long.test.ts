// A small part of `npm run conformance`, so that its build, pixel and engine phases are run by a test.
import { expect, jest, test } from "@jest/globals";
import { execa } from "execa";
import { repository } from "../e2e/support/paxc.ts";

// The first run on a machine installs pax-cli, and builds its engine and ours.
jest.setTimeout(90 * 60_000);

async function conformance(...args: string[]): Promise<string[]> {
  const { stdout } = await execa(process.execPath, ["scripts/run-ts.js", "conformance/main.ts", ...args], {
    cwd: repository,
  });
  return stdout
    .split("\n")
    .filter((line) => line.startsWith("ok "))
    .sort();
}

test("debug builds of two examples show the text and pixels of pax-cli's", async () => {
  expect(await conformance("--phase=build,pixels", "calculator", "increment")).toEqual([
    "ok    calculator (build, pixels)",
    "ok    increment (build, pixels)",
  ]);
});

test("so does a release build, with its expressions interpreted or compiled", async () => {
  expect(await conformance("--release", "--phase=build,expressions,pixels", "increment")).toEqual([
    "ok    increment (build, expressions, pixels)",
  ]);
});

test("two examples look and answer the same on the tuned engine as on the stock one", async () => {
  expect(await conformance("--phase=engine", "calculator", "increment")).toEqual([
    "ok    calculator (engine)",
    "ok    increment (engine)",
  ]);
});
