import { afterAll, beforeEach, expect, jest, test } from "@jest/globals";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { clickExample } from "../support/example-app.ts";
import { writeFiles } from "../support/files.ts";
import { snapshotOf } from "../support/projects.ts";
import { HANG_MS, shutDown, start, succeed } from "./machine.ts";
import { installed, resetWorkspace, WORKSPACE, WORKSPACE_APP } from "./workspace.ts";

const SITE = join(WORKSPACE_APP, "dist/web");
const printedBy = async (name: string, ...args: string[]) =>
  (await succeed(installed(name, ...args), WORKSPACE)).stdout;
const addPlugin = () => writeFiles(WORKSPACE, { "nx.json": '{ "plugins": ["nx-pax"], "analytics": false }' });

jest.setTimeout(HANG_MS);
beforeEach(resetWorkspace);
afterAll(shutDown);

test("Nx builds the site, and then restores it from its cache", async () => {
  addPlugin();
  const build = () => printedBy("nx", "run", "app:build-web", "--configuration=development");
  const hit = /app:build-web\S*\s+\[local cache\]/;
  expect(await build()).not.toMatch(hit);
  const built = snapshotOf(SITE);
  rmSync(SITE, { recursive: true });
  expect(await build()).toMatch(hit);
  expect(snapshotOf(SITE)).toEqual(built);
  expect(await clickExample(SITE)).toContain("Daypack");
});

test("Nx generates an app, whose check is not replayed after an edit", async () => {
  addPlugin();
  await printedBy("nx", "generate", "nx-pax:pax-app", "shop");
  expect(await printedBy("nx", "run", "shop:check")).not.toContain("unknown-name");
  writeFiles(WORKSPACE, { "apps/shop/src/lib.pax": "<Text text={missing}/>\r\n" });
  const { stdout, stderr } = await start(installed("nx", "run", "shop:check"), WORKSPACE).finished;
  expect(stdout + stderr).toContain("unknown-name");
});

test("Turborepo builds the site, and then restores it from its cache", async () => {
  await printedBy("paxc", "turbo");
  expect(readFileSync(join(WORKSPACE, "package.json"), "utf8")).toMatch(/"packageManager": ?"npm@\d/);
  expect(await printedBy("turbo", "run", "build-web:dev")).toContain("build-web:dev: cache miss");
  rmSync(SITE, { recursive: true });
  expect(await printedBy("turbo", "run", "build-web:dev")).toContain("build-web:dev: cache hit");
  expect(await clickExample(SITE)).toContain("Daypack");
});
