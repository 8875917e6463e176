import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { execa } from "execa";
import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../support/files.ts";
import { removeScratch, scratchFolder, snapshotOf } from "../support/projects.ts";
import { BUILD_SHOP, chain, expectFirstAppToWork } from "./support/journey.ts";
import { Monorepo, SLOW } from "./support/monorepo.ts";
import { expectWorkingPage } from "./support/page.ts";
import { append, replace } from "./support/team.ts";

jest.setTimeout(SLOW);
let monorepo: Monorepo;
beforeAll(async () => void (monorepo = await Monorepo.withNx()));
afterAll(removeScratch);

// These run in order, in one workspace.

test("from the tarball, an empty workspace gets an app and a component that work", () =>
  expectFirstAppToWork(monorepo));

test("a hit restores the site, and the cache holds no target folder", async () => {
  const site = monorepo.files.path("apps/shop/dist/web");
  const built = snapshotOf(site);
  monorepo.files.write({ "apps/shop/dist": null });
  expect(await monorepo.tasks(BUILD_SHOP)).toEqual(chain("hit"));
  expect(snapshotOf(site)).toEqual(built);
  const cached = listFiles(monorepo.environment()["NX_CACHE_DIRECTORY"]!);
  expect(cached.some((file) => file.endsWith(".wasm"))).toBe(true);
  expect(cached.filter((file) => /\/(target|\.pax)\/|\.(rlib|rmeta)$/.test(file))).toEqual([]);
});

test("`nx test` passes, then fails with a picture of the difference after a colour is changed", async () => {
  const TEST = ["test", "shop"];
  expect((await monorepo.nx(...TEST)).stdout).toContain("Saved a new screenshot");
  await monorepo.nx(...TEST);
  expect(await monorepo.tasks(["run", "shop:test"])).toEqual({ "shop:test": "hit" });

  monorepo.files.write({
    "apps/shop/src/lib.pax": replace("fill=rgb(99, 82, 240)", "fill=rgb(240, 82, 99)"),
  });
  const { status, all } = await monorepo.attempt(monorepo.bin("nx"), TEST);
  expect([status, all]).toEqual([1, expect.stringMatching(/\d+ pixels .* are different/)]);
  expect(existsSync(monorepo.files.path("apps/shop", /\S+clicked\S*-diff\.png/.exec(all)![0]))).toBe(true);
  await monorepo.nx(...TEST, "--update");
  await monorepo.nx(...TEST);
});

test("a dry run and a refusal write nothing", async () => {
  const sources = () => snapshotOf(monorepo.files.directory, ["node_modules", ".nx", ".git"]);
  const before = sources();
  expect((await monorepo.nx("generate", "pax-lib", "ui", "--app=shop", "--dry-run")).all).toContain(
    "libs/ui/",
  );
  const refused = await monorepo.attempt(monorepo.bin("nx"), ["generate", "pax-app", "Shop"]);
  expect(refused).toMatchObject({ status: 1, all: expect.stringContaining("already exists, in apps/shop") });
  expect(sources()).toEqual(before);
});

test("the hints that a generator prints run as printed", async () => {
  const { stdout } = await monorepo.nx("generate", "pax-lib", "My Widgets", "--app=shop");
  await monorepo.ok("sh", ["-c", /npx nx .*/.exec(stdout)![0]]);
  expect(existsSync(monorepo.files.path("libs/my-widgets/src/badge.rs"))).toBe(true);
  monorepo.files.write({ "apps/shop/src/lib.pax": (text) => `${/<MyWidgets.*/.exec(stdout)![0]}\n${text}` });

  const server = execa(monorepo.bin("nx"), ["run", "shop:serve", "--port=0"], {
    cwd: monorepo.files.directory,
    env: monorepo.environment(),
    extendEnv: false,
    reject: false,
  });
  let url: string | undefined;
  try {
    for await (const line of server)
      if ((url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0])) {
        await expectWorkingPage(url, "Shop", "Hello");
        server.kill("SIGINT");
      }
  } finally {
    server.kill("SIGINT");
  }
  expect((await server).stdout).toContain("http://127.0.0.1:");
});

test("`check` passes on all that was generated, and fails on a mistake", async () => {
  expect(await monorepo.tasks(["run-many", "-t", "check"])).toEqual({
    "shop:check": "ran",
    "my-widgets:check": "ran",
  });
  await monorepo.nx("run", "my-widgets:fmt", "--check");
  monorepo.files.write({ "libs/my-widgets/previews/badge.pax": append("<Badge   x=0px/>\n") });
  expect((await monorepo.nx("run", "my-widgets:fmt")).all).toContain("Formatted previews/badge.pax");
  expect(await monorepo.tasks(["run-many", "-t", "check"])).toEqual({
    "shop:check": "hit",
    "my-widgets:check": "ran",
  });
  const template = "libs/my-widgets/src/badge.pax";
  const original = monorepo.files.read(template);
  monorepo.files.write({ [template]: append("<Rectangle widht=1px />\n") });
  const checked = await monorepo.attempt(monorepo.bin("nx"), ["run", "my-widgets:check"]);
  monorepo.files.write({ [template]: original });
  expect(checked).toMatchObject({ status: 1, all: expect.stringContaining("widht") });
});

test("options reach the build, but Nx's own and unknown ones do not reach cargo", async () => {
  const flags = ["--basePath=/shop/", "--outputPath=out/shop", "--verbose", "--no-such-flag", "--nxBail"];
  await monorepo.nx(...BUILD_SHOP, ...flags);
  expect(monorepo.files.read("out/shop/index.html")).toContain('<base href="/shop/"');
});

test("a lock file that lacks a dependency gives no hit until it is brought up to date", async () => {
  const manifest = ["run", "shop:manifest:development"];
  monorepo.files.write({ "apps/shop/Cargo.toml": append('unicode-bom = "2"\n') });
  expect((await monorepo.nx(...manifest)).all).toContain("Cargo.lock does not pin unicode-bom");
  expect(await monorepo.tasks(manifest)).toEqual({ "shop:manifest": "ran" });
  await monorepo.ok("cargo", ["update", "--workspace"]);
  expect(await monorepo.tasks(manifest)).toEqual({ "shop:manifest": "ran" });
  expect(await monorepo.tasks(manifest)).toEqual({ "shop:manifest": "hit" });
});

test("with no Rust and a broken Cargo.toml, other projects' tasks still work", async () => {
  const tools = join(scratchFolder(), "bin");
  mkdirSync(tools);
  symlinkSync(process.execPath, join(tools, "node"));
  symlinkSync("/bin/sh", join(tools, "sh"));
  const noRust = { PATH: tools, CARGO_HOME: scratchFolder(), RUSTUP_HOME: scratchFolder(), RUSTC: undefined };
  const build = await monorepo.attempt(monorepo.bin("nx"), BUILD_SHOP, noRust);
  expect(build).toMatchObject({ status: 1, all: expect.stringContaining("Rust is not installed") });

  monorepo.files.write({
    "apps/shop/Cargo.toml": replace("[dependencies]", "[dependencies"),
    "site/project.json": '{ "name": "site", "targets": { "greet": { "command": "echo greetings" } } }',
  });
  rmSync(monorepo.files.path("Cargo.lock"));
  expect((await monorepo.ok(monorepo.bin("nx"), ["run", "site:greet"], noRust)).stdout).toContain(
    "greetings",
  );
  const broken = await monorepo.attempt(monorepo.bin("nx"), BUILD_SHOP);
  expect(broken).toMatchObject({ status: 1, all: expect.stringContaining("Cargo.toml:") });
});
