import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { clickExample } from "../support/example-app.ts";
import { listFiles } from "../support/files.ts";
import { paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchFolder, snapshotOf } from "../support/projects.ts";
import { APP, CHECKOUT, copyExample, edit, paxc } from "./checkout.ts";
import { HANG_MS, isWine, onWindows, shutDown, start, succeed, WINE_CACHE } from "./machine.ts";

jest.setTimeout(HANG_MS);
beforeAll(() => copyExample());
afterAll(removeScratch);
afterAll(shutDown);

const besideLinux = isWine ? test : test.skip;
const SITE = join(APP, "dist/site");
const build = () => succeed(paxc("build", "--out", "dist\\site"), APP);

besideLinux("the manifest and the cartridge are Linux's, byte for byte", async () => {
  const cwd = join(scratchFolder(), "app");
  copyExample(cwd);
  const { stdout } = await succeed(paxc("manifest"), APP);
  expect(stdout).toContain("GearRow");
  expect(stdout).toBe(`${(await paxcOk(["manifest"], { cwd })).stdout}\n`);
  for (const flags of [[], ["--release"]]) {
    await succeed(paxc("cartridge", ...flags), APP);
    await paxcOk(["cartridge", ...flags], { cwd });
  }
  const made = snapshotOf(join(APP, ".pax/cartridge"));
  expect(Object.keys(made).filter((path) => path.endsWith(".rs")).length).toBeGreaterThan(1);
  expect(made).toEqual(snapshotOf(join(cwd, ".pax/cartridge")));
});

test("the example builds from a path with a space and an accent, and takes a click", async () => {
  await build();
  expect(await clickExample(SITE)).toContain("Daypack");
});

test("it builds again after a template edit, and after a Rust edit", async () => {
  edit("src/lib.pax", 'title="Daypack"', 'title="Rucksack"');
  await build();
  expect(await clickExample(SITE)).toContain("Rucksack");
  edit("src/gear.rs", "Flask of tea", "Flask of café");
  await build();
  expect(await clickExample(SITE)).toContain("Flask of café");
});

test("another spelling of the project's path is the same project, and needs no cargo", async () => {
  await build();
  const { stderr } = await succeed(
    paxc("build", onWindows(APP).toLowerCase(), "--out", onWindows(SITE), "--verbose"),
    CHECKOUT,
  );
  expect(stderr).toMatch(/Fresh resolve[^]*Fresh cargo[^]*Fresh site/);
});

test("rustc's error is placed in the user's file", async () => {
  edit("src/gear.rs", "packed: false,", "packed: 1,");
  const { status, stdout } = await start(paxc("build", "--format=json"), APP).finished;
  edit("src/gear.rs", "packed: 1,", "packed: false,");
  expect([status, stdout]).toEqual([1, expect.stringMatching(/"file": ?"src\/gear\.rs"/)]);
});

test("the gallery is built as a static site", async () => {
  await succeed(paxc("preview", "--out", "dist\\preview"), APP);
  const files = listFiles(join(APP, "dist/preview"));
  expect(files).toContain("index.html");
  expect(files.some((path) => path.endsWith(".wasm"))).toBe(true);
});

besideLinux("the cache's paths leave room for a user's name within 260 characters", () => {
  expect(existsSync(join(WINE_CACHE, "store/engines"))).toBe(true);
  // rustc opens its incremental files by their long form, and gives them to no other program.
  const paths = listFiles(WINE_CACHE).filter((path) => !path.includes("/incremental/"));
  const folder = `C:/Users/${"n".repeat(20)}/AppData/Local/paxc`;
  expect(paths.filter((path) => folder.length + path.length >= 259)).toEqual([]);
});
