import { expect, test } from "@jest/globals";
import { manifest, memoryTree, PAX, team, type Files } from "../../task-inputs/test/memory-tree.ts";
import { syncTurborepo } from "../src/index.ts";

async function synced(files: Files, found: object = {}): Promise<Files> {
  await syncTurborepo(memoryTree(files), { readDownloads: async () => ({ patterns: [], ...found }) });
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

const tasksIn = (files: Files, folder: string) => JSON.parse(files[`${folder}/turbo.json`]!).tasks;

test("each kind of crate gets its tasks, keyed for the machine that they compile for", async () => {
  const files = await synced(team());
  const keysIn = (folder: string) =>
    Object.entries(tasksIn(files, folder)).flatMap(([name, { dependsOn }]) =>
      dependsOn ? `${name} ${dependsOn}` : [],
    );
  expect(keysIn("libs/money")).toEqual(["lint pax-key:host", "test pax-key:host"]);
  expect(keysIn("libs/ui")).toEqual(["check pax-key", ...keysIn("libs/money")]);
  expect(keysIn("apps/shop")).toEqual([
    ...["build-web pax-key", "build-web:dev pax-key", "build-macos pax-key:apple", "build-ios pax-key:apple"],
    ...keysIn("libs/ui"),
  ]);
  for (const task of Object.values(tasksIn(files, "apps/shop")))
    expect(task.passThroughEnv).toEqual(
      expect.arrayContaining(["SSH_AUTH_SOCK", "GIT_*", "SCCACHE_*", "CC_*"]),
    );
});

test("a script of the user's own is not cached by our key", async () => {
  const files = await synced({
    ...team(),
    "libs/ui/package.json": '{ "scripts": { "lint": "eslint .", "test": "paxc test && jest" } }',
  });
  expect(Object.keys(tasksIn(files, "libs/ui"))).toEqual(["pax-key", "check", "pax-key:host"]);
});

test("a repository that has only the first release's tasks lacks nothing essential, until its crates change", async () => {
  const essentials = async (files: Files) => {
    await syncTurborepo(memoryTree(files), {
      readDownloads: async () => ({ patterns: [] }),
      onlyEssentials: true,
    });
    return files;
  };
  const old = await essentials(team());
  expect(Object.keys(tasksIn(old, "apps/shop"))).toEqual(["pax-key", "build-web", "build-web:dev", "serve"]);
  expect(old["apps/shop/turbo.json"]).not.toContain("SSH");
  const current = await synced({ ...old });
  expect(await essentials({ ...current })).toEqual(current);
  const changed = { ...current, "libs/money/src/lib.rs": 'include!("../../../data/rates.rs");' };
  expect((await essentials(changed))["libs/money/turbo.json"]).toContain("data/rates.rs");
});
