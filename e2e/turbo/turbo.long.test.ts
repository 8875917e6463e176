import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { existsSync } from "node:fs";
import { startCacheServer } from "../nx/support/cache-server.ts";
import { SLOW, type Monorepo } from "../nx/support/monorepo.ts";
import { commitAll } from "../nx/support/package.ts";
import { expectWorkingSite } from "../nx/support/page.ts";
import { append, replace } from "../nx/support/team.ts";
import { removeScratch, scratchFolder, type Files } from "../support/projects.ts";
import { turboBuild, turboWorkspace } from "./support.ts";

jest.setTimeout(SLOW);
let monorepo: Monorepo;
beforeAll(async () => void (monorepo = await turboWorkspace()));
afterAll(removeScratch);

// These run in order, in one workspace.

async function affectedBy(files: Files): Promise<Record<string, string>> {
  monorepo.files.write(files);
  await commitAll(monorepo.files.directory);
  return turboBuild(monorepo, ["--affected"], { TURBO_SCM_BASE: "HEAD~1" });
}

test("with no Nx, the apps build, and another checkout restores them from the remote cache", async () => {
  expect(existsSync(monorepo.files.path("node_modules/nx"))).toBe(false);
  const server = await startCacheServer();
  const remote = { TURBO_API: server.url, TURBO_TOKEN: "test", TURBO_TEAM: "test" };
  try {
    expect(await turboBuild(monorepo, [], remote)).toEqual({ shop: "ran", solo: "ran" });
    const other = await monorepo.clone();
    // Were it to miss, being offline with no crates makes it fail at once.
    const bare = { PAXC_CACHE_DIR: scratchFolder(), CARGO_HOME: scratchFolder(), CARGO_NET_OFFLINE: "true" };
    expect(await turboBuild(other, [], { ...remote, ...bare })).toEqual({
      shop: "remote hit",
      solo: "remote hit",
    });
    await expectWorkingSite(other.files.path("apps/shop/dist/web"), "Euro");
  } finally {
    server.close();
  }
});

test("--affected follows crate dependencies", async () => {
  expect(await affectedBy({ "libs/money/src/lib.rs": replace("Euro", "Yen") })).toEqual({ shop: "ran" });
  await expectWorkingSite(monorepo.files.path("apps/shop/dist/web"), "Yen");
});

test("a plain crate is linted and tested, from the cache until one of its tests changes", async () => {
  const run = () => monorepo.attempt(monorepo.bin("turbo"), ["run", "lint", "test", "--filter=@crate/money"]);
  expect((await run()).status).toBe(0);
  expect((await run()).stdout).toMatch(/Cached: +2 cached/);
  monorepo.files.write({ "libs/money/tests/rates.rs": "#[test] fn holds() { panic!() }" });
  expect(await run()).toMatchObject({ status: 1, stdout: expect.stringContaining("holds ... FAILED") });
  monorepo.files.write({ "libs/money/tests": null });
});

test("a README affects nothing", async () => {
  expect(await affectedBy({ "libs/money/README.md": "# money\n" })).toEqual({});
});

test("a preview affects its app's check and gallery, and not its site", async () => {
  const run = () => monorepo.attempt(monorepo.bin("turbo"), ["run", "check", "--filter=solo"]);
  expect((await run()).status).toBe(0);
  expect(await affectedBy({ "apps/solo/previews/box.pax": "<Rectangle widht=1px/>" })).toEqual({});
  expect(await run()).toMatchObject({ status: 1, stdout: expect.stringContaining("previews/box.pax:1") });
  monorepo.files.write({ "apps/solo/previews/box.pax": "<Rectangle/>" });
  await commitAll(monorepo.files.directory);
  const flags = ["--affected", "--dry=json"];
  const { stdout } = await monorepo.ok(monorepo.bin("turbo"), ["run", "build-preview", ...flags], {
    TURBO_SCM_BASE: "HEAD~1",
  });
  expect(
    JSON.parse(stdout)
      .tasks.map(({ taskId }) => taskId)
      .sort(),
  ).toEqual(["solo#build-preview", "solo#pax-key:preview"]);
});

test("a change to the root Cargo files affects every app, but rebuilds none that it does not concern", async () => {
  const edits = { "Cargo.toml": append("# Ours\n"), "Cargo.lock": append("\n") };
  expect(await affectedBy(edits)).toEqual({ shop: "local hit", solo: "local hit" });
});

test("`paxc turbo --check` notices a new dependency, and `paxc turbo` adds it", async () => {
  const check = async () => (await monorepo.attempt(monorepo.bin("paxc"), ["turbo", "--check"])).status;
  expect(await check()).toBe(0);
  monorepo.files.write({ "apps/solo/Cargo.toml": append('money = { path = "../../libs/money" }\n') });
  expect(await check()).toBe(1);
  await monorepo.ok(monorepo.bin("paxc"), ["turbo"]);
  expect(JSON.parse(monorepo.files.read("apps/solo/package.json")).dependencies).toEqual({
    "@crate/money": "*",
  });
  expect(await check()).toBe(0);
});
