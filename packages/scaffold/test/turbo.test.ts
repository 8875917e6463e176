import { expect, test } from "@jest/globals";
import { Crates } from "@paxc/task-inputs";
import { manifest, memoryTree, PAX, team, type Files } from "../../task-inputs/test/memory-tree.ts";
import { scopeOfKey, syncTurborepo } from "../src/index.ts";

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
  expect(keysIn("libs/ui")).toEqual(["check pax-key", ...keysIn("libs/money"), "build-preview pax-key"]);
  expect(keysIn("apps/shop")).toEqual([
    ...["build-web pax-key", "build-web:dev pax-key", "build-macos pax-key:apple", "build-ios pax-key:apple"],
    ...["check pax-key:preview", ...keysIn("libs/money"), "build-preview pax-key:preview"],
  ]);
  for (const task of Object.values(tasksIn(files, "apps/shop")))
    expect(task.passThroughEnv).toEqual(
      expect.arrayContaining(["SSH_AUTH_SOCK", "GIT_*", "SCCACHE_*", "CC_*"]),
    );
});

test("a script of the user's own is not cached by our key", async () => {
  const files = await synced({
    ...team(),
    "libs/ui/package.json":
      '{ "scripts": { "lint": "eslint .", "test": "paxc test && jest", "preview": "vite preview" } }',
  });
  expect(Object.keys(tasksIn(files, "libs/ui"))).toEqual([
    "pax-key",
    "check",
    "pax-key:host",
    "build-preview",
  ]);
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

const previewsLeftOut = (files: Files, folder: string, key: string) =>
  tasksIn(files, folder)[key].inputs.flatMap(
    (glob: string) => /^!.*\/(\w+)\/previews\//.exec(glob)?.[1] ?? [],
  );

function webScope(files: Files, folder: string) {
  const tree = memoryTree(files);
  return scopeOfKey(tree, new Crates(tree).at(folder)!, "web");
}

test("a crate's previews affect its own check, tests and gallery, and no site", async () => {
  const files = await synced(team());
  expect(previewsLeftOut(files, "apps/shop", "pax-key")).toEqual(["shop", "ui"]);
  for (const key of ["pax-key:preview", "pax-key:host"])
    expect(previewsLeftOut(files, "apps/shop", key)).toEqual(["ui"]);
  expect(previewsLeftOut(files, "libs/ui", "pax-key")).toEqual([]);
  expect([webScope(files, "apps/shop"), webScope(files, "libs/ui")]).toEqual(["web", "preview"]);
  expect(tasksIn(files, "libs/ui")).toMatchObject({
    preview: { cache: false, persistent: true },
    "build-preview": { outputs: ["dist/preview/**"] },
    test: { outputs: ["tests/screenshots/**"] },
  });
});

/** As `paxc turbo` wrote them before there were previews. */
async function withoutPreviews(): Promise<Files> {
  const files = await synced(team());
  for (const folder of ["apps/shop", "apps/solo", "libs/ui"]) {
    const [config, json] = ["turbo.json", "package.json"].map((it) => JSON.parse(files[`${folder}/${it}`]!));
    for (const table of [config.tasks, json.scripts])
      for (const name of Object.keys(table)) if (name.includes("preview")) delete table[name];
    for (const task of Object.values(config.tasks))
      task.inputs &&= task.inputs.filter((glob) => !/\/previews\/|^Cargo/.test(String(glob)));
    if (folder === "libs/ui") config.tasks.test.outputs = [];
    files[`${folder}/turbo.json`] = JSON.stringify(config).replace(/[:-]preview/g, "");
    files[`${folder}/package.json`] = JSON.stringify(json);
  }
  return files;
}

test("files from before previews lack nothing essential, never hide a preview from `check`, and are brought up to date", async () => {
  const old = await withoutPreviews();
  const files = { ...old };
  await syncTurborepo(memoryTree(files), {
    readDownloads: async () => ({ patterns: [] }),
    onlyEssentials: true,
  });
  expect(files).toEqual(old);
  expect(webScope(old, "apps/shop")).toBe("preview");
  await synced(files);
  for (const folder of ["apps/shop", "libs/ui"])
    expect(tasksIn(files, folder)).toEqual(tasksIn(await synced(team()), folder));
});

test("a `check` that the user has changed keeps the web's key, which then has the previews", async () => {
  const files = await withoutPreviews();
  const config = JSON.parse(files["apps/shop/turbo.json"]!);
  config.tasks.check.dependsOn.push("codegen");
  await synced(Object.assign(files, { "apps/shop/turbo.json": JSON.stringify(config) }));
  expect(tasksIn(files, "apps/shop").check).toEqual(config.tasks.check);
  expect([webScope(files, "apps/shop"), previewsLeftOut(files, "apps/shop", "pax-key")]).toEqual([
    "preview",
    ["ui"],
  ]);
});
