// The cases are the UI tests in ./app/tests, which one run of `paxc test` runs.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { paxc, type PaxcResult, repository } from "../support/paxc.ts";
import { removeScratch } from "../support/projects.ts";
import { outcomesIn, playground, startBackEnd } from "./support.ts";

const project = playground();
let result: PaxcResult;

beforeAll(async () => {
  const backEnd = await startBackEnd();
  const args = ["test", `--proxy=${backEnd.url}`, "--junit=reports/all.xml"];
  result = await paxc(args, { cwd: project.directory, env: { CI: undefined } }).finally(backEnd.close);
});
afterAll(removeScratch);

test("the app's tests pass", () => {
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("14 passed") });
});

test.each([
  ["matchers", 4],
  ["pictures", 2],
  ["requests", 4],
  ["scrolling", 4],
])("the report has the tests of %s", (file, count) => {
  const outcomes = Object.entries(outcomesIn(project.read("reports/all.xml")));
  const own = outcomes.filter(([name]) => name.startsWith(`${file}.spec.ts: `));
  expect(own.map(([, outcome]) => outcome)).toEqual(Array(count).fill("passed"));
});

test("they are well typed", async () => {
  const aliases = {
    ...JSON.parse(readFileSync(join(repository, "tsconfig.base.json"), "utf8")).compilerOptions.paths,
    "nx-pax/test": ["packages/ui-test/src/fixture.ts"],
  };
  const compilerOptions = {
    ...{ noEmit: true, lib: ["es2023", "dom"], typeRoots: [join(repository, "node_modules/@types")] },
    paths: Object.fromEntries(
      Object.entries<string[]>(aliases).map(([name, [path]]) => [name, [join(repository, path!)]]),
    ),
  };
  const include = ["tests", join(repository, "packages/*/src/**/*.d.ts")];
  project.write({
    "tsconfig.json": JSON.stringify({
      extends: join(repository, "tsconfig.base.json"),
      compilerOptions,
      include,
    }),
  });
  const tsc = join(repository, "node_modules/typescript/bin/tsc");
  expect((await execa(process.execPath, [tsc, "-p", project.directory], { reject: false })).stdout).toBe("");
});

test("a window needs a display, and that is said before anything is built", async () => {
  const env = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined };
  const { status, stderr } = await paxc(["test", project.directory, "--headed", "--filter=no such test"], {
    env,
  });
  const expected = process.platform === "linux" ? [3, true] : [0, false];
  expect([status, stderr.includes("there is no display")]).toEqual(expected);
});
