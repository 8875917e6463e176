// Nothing in this repository may fall between its Nx projects.
import { expect, test } from "@jest/globals";
import { execaSync } from "execa";
import picomatch from "picomatch";
import eslintConfig from "../../eslint.config.js";
import { createNodes } from "../../scripts/nx/plugin.js";
import { repository } from "../support/paxc.ts";

const { projects } = createNodes[1]([], {}, { workspaceRoot: repository })[0][1];
const files = execaSync("git", ["ls-files", "-z"], { cwd: repository }).stdout.split("\0");

test("every file of code or prose is an input of some `lint`", () => {
  const globs = Object.values(projects)
    .flatMap(({ targets }) => targets.lint.inputs.filter((input) => typeof input === "string"))
    .map((input) => input.replace("{workspaceRoot}/", ""));
  const isLinted = picomatch(globs, { dot: true });
  const code = files.filter((file) => /\.([cm]?[jt]s|rs|md)$/.test(file));
  expect(code.length).toBeGreaterThan(100);
  expect(code.filter((file) => !isLinted(file))).toEqual([]);
});

test("every test file is in a project that runs tests", () => {
  const roots = Object.keys(projects).filter(
    (root) => projects[root].targets.test ?? projects[root].targets.e2e,
  );
  const tests = files.filter((file) => /(?<!\.long)\.test\.ts$/.test(file));
  expect(tests.filter((file) => !roots.some((root) => file.startsWith(`${root}/`)))).toEqual([]);
});

test("every package has tests of its own, and a place in the order of imports", () => {
  const packages = Object.keys(projects).filter((root) => root.startsWith("packages/"));
  const restricted = eslintConfig.flatMap(({ files = [], rules }) =>
    rules?.["no-restricted-imports"] ? files : [],
  );
  expect({
    untested: packages.filter((root) => !projects[root].targets.test),
    unordered: packages.filter((root) => !restricted.includes(`${root}/src/**`)),
  }).toEqual({ untested: [], unordered: [] });
});
