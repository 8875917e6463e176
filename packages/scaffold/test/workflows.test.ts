import { expect, test } from "@jest/globals";
import { createLinter } from "actionlint";
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { memoryTree, type Files } from "../../task-inputs/test/memory-tree.ts";
import { addWorkflow } from "../src/index.ts";

function workflow(
  ci: "github" | "gitlab",
  files: Files = {},
  branch = "main",
  appleTargets = ["build-ios"],
): string {
  const request = { ci, branch, targets: ["build-web"], appleTargets };
  return files[addWorkflow(memoryTree(files), request)]!;
}

test.each(["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb"])(
  "actionlint accepts the GitHub workflow beside %s",
  async (lockfile) => {
    const text = workflow("github", { [lockfile]: "" }, "1.0");
    expect((await createLinter())(text, "pax.yml")).toEqual([]);
    expect((await createLinter())(text.replace("outputs.apple", "outputs.pear"), "pax.yml")).not.toEqual([]);
    expect(text).toContain(lockfile);
    expect(parse(text).on.push.branches).toEqual(["1.0"]);
  },
);

test("Apple targets run on a Mac, and on nothing else", () => {
  const github = parse(workflow("github")).jobs;
  expect(github.apple["runs-on"]).toBe("macos-latest");
  expect(github.apple.steps.at(-1).run).toBe("npx nx affected -t build-ios --stage=app");
  const gitlab = parse(workflow("gitlab"));
  expect(gitlab.apple).toMatchObject({
    tags: [expect.stringContaining("macos")],
    script: [
      expect.stringContaining("apple-darwin"),
      "npx paxc setup --target macos",
      "npx paxc setup --target ios",
      'npx nx "$SCOPE" -t build-ios --stage=app',
    ],
  });
  expect(gitlab.web.script).toEqual([
    expect.stringContaining("apt-get"),
    "npx paxc setup",
    'npx nx "$SCOPE" -t build-web',
  ]);
  expect(gitlab[".pax"].before_script.every((line: unknown) => typeof line === "string")).toBe(true);
});

test("the Apple job starts for either target, is off on GitLab, and can be left out", async () => {
  expect(workflow("github", {}, "main", ["build-macos", "build-ios"])).toContain(
    "--with-target build-macos,build-ios ",
  );
  expect(parse(workflow("gitlab")).variables.BUILD_APPLE).toBe("false");
  for (const ci of ["github", "gitlab"] as const)
    expect(workflow(ci, {}, "main", [])).not.toMatch(/apple|macos/i);
  expect((await createLinter())(workflow("github", {}, "main", []), "pax.yml")).toEqual([]);
});

test.each([
  [{ "yarn.lock": "# yarn lockfile v1" }, "--frozen-lockfile", "$(yarn --silent nx show"],
  [{ "yarn.lock": "__metadata:\n  version: 8" }, "--immutable", "$(yarn nx show"],
  [{ "package.json": '{ "packageManager": "yarn@4.9.1" }' }, "--immutable", "$(yarn nx show"],
  [{ "bun.lockb": "", "yarn.lock": "" }, "bun install", "$(bunx nx show"],
])("beside %j it installs with %s", (files, install, query) => {
  for (const part of [install, query]) expect(workflow("github", { ...files })).toContain(part);
});

test.each([
  new URL("../../../.github/workflows/apple.yml", import.meta.url),
  new URL("../../../.github/workflows/systems.yml", import.meta.url),
])("actionlint accepts this repository's own workflow %#", async (url) => {
  expect((await createLinter())(readFileSync(url, "utf8"), url.pathname)).toEqual([]);
});

test("a rerun changes nothing, and someone else's file is kept", () => {
  const files: Files = {};
  expect(workflow("gitlab", files)).toBe(workflow("gitlab", files));
  expect(() => workflow("gitlab", { ".gitlab-ci.yml": "mine" })).toThrow("already exists");
  expect(() => workflow("github", {}, "${{ secrets.X }}")).toThrow("may hold only");
});
