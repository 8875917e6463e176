// Real Nx, with this repository's configuration and scripts, over a few tiny packages.
import { afterAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { removeScratch, scratchProject } from "../../e2e/support/projects.ts";
import { createNodes } from "../nx/plugin.js";

afterAll(removeScratch);

const COPIED = [
  "package.json",
  "eslint.config.js",
  "jest.config.js",
  "tsconfig.json",
  "tsconfig.base.json",
  ".prettierrc",
  ".gitignore",
  "scripts",
];
const testOf = (imports: string, condition: string) =>
  `import { expect, test } from "@jest/globals";\n${imports}\n\ntest("it", () => expect(${condition}).toBe(true));\n`;

function workspace(files = {}) {
  const project = scratchProject(
    {
      "nx.json": JSON.stringify({ plugins: ["./scripts/nx/plugin.js"], analytics: false }),
      "packages/base/src/index.ts": "export const one = 1;\n",
      "packages/base/test/support.ts": "export const expected = 2;\n",
      "packages/middle/src/index.ts": 'export { one } from "@paxc/base";\n',
      "packages/leaf/src/index.ts":
        'import { one } from "@paxc/middle";\n\nexport const two: number = one + one;\n',
      "packages/leaf/test/two.test.ts": testOf(
        'import { expected } from "../../base/test/support.ts";\nimport { two } from "../src/index.ts";',
        "two === expected",
      ),
      ...files,
    },
    { base: null },
  );
  const original = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const filter = (path: string) => basename(path) !== "test";
  for (const path of COPIED) cpSync(original(path), project.path(path), { recursive: true, filter });
  symlinkSync(original("node_modules"), project.path("node_modules"), "junction");

  // Under `nx test scripts`, the outer run's variables would lead Nx back to the real workspace.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NX_|JEST_|npm_|FORCE_COLOR)/.test(name),
  );
  const state = project.path("..", "nx");
  const env = {
    ...Object.fromEntries(inherited),
    NX_DAEMON: "false",
    NX_NO_CLOUD: "true",
    NX_CACHE_DIRECTORY: `${state}/cache`,
    NX_WORKSPACE_DATA_DIRECTORY: `${state}/data`,
  };
  const nx = (...args: string[]) =>
    execa(project.path("node_modules/.bin/nx"), args, {
      cwd: project.directory,
      env,
      extendEnv: false,
      reject: false,
      stdin: "ignore",
    });

  return {
    ...project,
    projects: () => createNodes[1]([], {}, { workspaceRoot: project.directory })[0][1].projects,
    async affectedBy(file: string) {
      const { stdout } = await nx(
        "affected",
        "-t",
        "lint",
        "typecheck",
        "test",
        `--files=${file}`,
        "--graph=stdout",
      );
      return Object.keys(JSON.parse(stdout).tasks.tasks).sort();
    },
    async runLeaf() {
      await nx("run-many", "-t", "lint", "typecheck", "test", "-p", "leaf");
      const { tasks } = JSON.parse(readFileSync(`${state}/cache/run.json`, "utf8"));
      const outcome = ({ status, cacheStatus }) =>
        status !== 0 ? "failed" : cacheStatus === "cache-miss" ? "ran" : "hit";
      return Object.fromEntries(tasks.map((task) => [task.target, outcome(task)]));
    },
  };
}

test("a task is replayed until something that it reads changes, however far away", async () => {
  const { runLeaf, write } = workspace();
  expect(await runLeaf()).toEqual({ lint: "ran", typecheck: "ran", test: "ran" });
  write({ "packages/base/test/unrelated.ts": "export {};\n" });
  expect(await runLeaf()).toEqual({ lint: "hit", typecheck: "hit", test: "hit" });
  write({ "packages/base/src/index.ts": 'export const one = "1";\n' });
  expect(await runLeaf()).toEqual({ lint: "hit", typecheck: "failed", test: "failed" });
});

test.each([
  ["packages/leaf/src/index.ts", ["leaf:lint", "leaf:test", "leaf:typecheck"]],
  ["packages/base/test/support.ts", ["base:lint", "leaf:test"]],
  [
    "packages/base/src/index.ts",
    ["base:lint", "base:typecheck", "leaf:test", "leaf:typecheck", "middle:typecheck"],
  ],
])("%s affects only the tasks that read it", async (file, tasks) => {
  expect(await workspace().affectedBy(file)).toEqual(tasks);
});

test("edges follow the imports of sources, by any entry point, and not those of tests", () => {
  const projects = workspace({ "packages/middle/src/index.ts": 'import "@paxc/base/part";' }).projects();
  const edges = ["base", "middle", "leaf"].map((name) => projects[`packages/${name}`].implicitDependencies);
  expect(edges).toEqual([[], ["base"], ["middle"]]);
});

test("a file that a test opens by URL is an input, and so is a module that was deleted", () => {
  const { projects, write } = workspace({
    "docs/page.md": "",
    "packages/leaf/test/page.test.ts": 'new URL("../../../docs/page.md", import.meta.url);',
  });
  write({ "packages/base/test/support.ts": null });
  const { inputs } = projects()["packages/leaf"].targets.test;
  expect(inputs).toContain("{workspaceRoot}/docs/page.md");
  expect(inputs).toContain("{workspaceRoot}/packages/base/test/support.ts");
});

test("Rust's version is an input of the tests that can find a toolchain, and of no others", () => {
  const hashesRust = (files = {}) =>
    JSON.stringify(workspace(files).projects()["packages/leaf"].targets.test.inputs).includes(
      "rust-versions",
    );
  // Not spelled out, or this test would itself seem to import it.
  const toolchain = ["@paxc", "toolchain"].join("/");
  expect(hashesRust()).toBe(false);
  expect(hashesRust({ "packages/middle/src/tools.ts": `import "${toolchain}";` })).toBe(true);
});
