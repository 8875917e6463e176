import { expect, test } from "@jest/globals";
import { manifest, memoryTree, PAX, team, type Files } from "../../task-inputs/test/memory-tree.ts";
import { syncTurborepo } from "../src/index.ts";

async function synced(files: Files, found: object = {}): Promise<Files> {
  await syncTurborepo(memoryTree(files), async () => ({ patterns: [], ...found }));
  return files;
}

test("crates become packages that depend on each other, and a rerun changes nothing", async () => {
  const files = await synced({ ...team(), "package.json": '{ "workspaces": ["apps/*"] }' });
  expect(JSON.parse(files["package.json"]!).workspaces).toEqual(["apps/*", "libs/money", "libs/ui"]);
  expect(JSON.parse(files["apps/shop/package.json"]!)).toMatchObject({
    name: "shop",
    dependencies: { "@crate/ui": "*" },
  });
  expect(JSON.parse(files["libs/ui/package.json"]!).dependencies).toEqual({ "@crate/money": "*" });
  expect(await synced({ ...files })).toEqual(files);
});

test("a dependency that is gone is dropped, and the user's own settings stay", async () => {
  const files = await synced({
    ...team(),
    "turbo.json": '{\n\t// Ours\n\t"tasks": { "lint": {} }\n}\n',
    "apps/shop/package.json":
      '{ "name": "@acme/shop", "scripts": { "build-web": "mine" }, "dependencies": { "a": "1" } }',
  });
  await synced(Object.assign(files, { "apps/shop/Cargo.toml": manifest("shop", PAX) }));
  const { name, scripts, dependencies } = JSON.parse(files["apps/shop/package.json"]!);
  expect([name, scripts["build-web"], dependencies]).toEqual(["@acme/shop", "mine", { a: "1" }]);
  expect(files["apps/shop/turbo.json"]).not.toContain("libs/ui");
  expect(files["turbo.json"]).toMatch(/\t\/\/ Ours[^]*"lint"/);
});

test("pnpm gets its own file and protocol", async () => {
  const files = await synced({
    ...team(),
    "pnpm-lock.yaml": "",
    "pnpm-workspace.yaml": "# Ours\npackages:\n  - libs/*\n",
  });
  expect(files["pnpm-workspace.yaml"]).toBe("# Ours\npackages:\n  - libs/*\n  - apps/shop\n  - apps/solo\n");
  expect(files["apps/shop/package.json"]).toContain('"workspace:*"');
});

test("the variables of downloaded crates are passed through, and stay while the crates cannot be read", async () => {
  const passed = (files: Files) =>
    JSON.parse(files["apps/solo/turbo.json"]!).tasks["build-web"].passThroughEnv;
  const files = await synced(team(), { patterns: ["CC_*", "SHOP_API"] });
  expect(passed(files)).toEqual(expect.arrayContaining(["PAXC_*", "CC_*", "SHOP_API"]));
  expect(await synced({ ...files }, { uncacheableReason: { kind: "unread-download" } })).toEqual(files);
  expect(passed(await synced(files))).not.toContain("SHOP_API");
});
