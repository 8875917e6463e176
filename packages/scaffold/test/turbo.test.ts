import { expect, test } from "@jest/globals";
import { manifest, memoryTree, PAX, team, type Files } from "../../task-inputs/test/memory-tree.ts";
import { syncTurborepo } from "../src/index.ts";

function synced(files: Files): Files {
  syncTurborepo(memoryTree(files));
  return files;
}

test("crates become packages that depend on each other, and a rerun changes nothing", () => {
  const files = synced({ ...team(), "package.json": '{ "workspaces": ["apps/*"] }' });
  expect(JSON.parse(files["package.json"]!).workspaces).toEqual(["apps/*", "libs/money", "libs/ui"]);
  expect(JSON.parse(files["apps/shop/package.json"]!)).toMatchObject({
    name: "shop",
    dependencies: { "@crate/ui": "*" },
  });
  expect(JSON.parse(files["libs/ui/package.json"]!).dependencies).toEqual({ "@crate/money": "*" });
  expect(synced({ ...files })).toEqual(files);
});

test("a dependency that is gone is dropped, and the user's own settings stay", () => {
  const files = synced({
    ...team(),
    "turbo.json": '{\n\t// Ours\n\t"tasks": { "lint": {} }\n}\n',
    "apps/shop/package.json":
      '{ "name": "@acme/shop", "scripts": { "build-web": "mine" }, "dependencies": { "a": "1" } }',
  });
  synced(Object.assign(files, { "apps/shop/Cargo.toml": manifest("shop", PAX) }));
  const { name, scripts, dependencies } = JSON.parse(files["apps/shop/package.json"]!);
  expect([name, scripts["build-web"], dependencies]).toEqual(["@acme/shop", "mine", { a: "1" }]);
  expect(files["apps/shop/turbo.json"]).not.toContain("libs/ui");
  expect(files["turbo.json"]).toMatch(/\t\/\/ Ours[^]*"lint"/);
});

test("pnpm gets its own file and protocol", () => {
  const files = synced({
    ...team(),
    "pnpm-lock.yaml": "",
    "pnpm-workspace.yaml": "# Ours\npackages:\n  - libs/*\n",
  });
  expect(files["pnpm-workspace.yaml"]).toBe("# Ours\npackages:\n  - libs/*\n  - apps/shop\n  - apps/solo\n");
  expect(files["apps/shop/package.json"]).toContain('"workspace:*"');
});
