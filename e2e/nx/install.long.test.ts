import { afterAll, expect, jest, test } from "@jest/globals";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { sharedLock } from "../../conformance/corpus/index.ts";
import { listFiles } from "../support/files.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { startCacheServer } from "./support/cache-server.ts";
import { runAsWritten } from "./support/commands.ts";
import { BUILD_SHOP, chain, expectFirstAppToWork } from "./support/journey.ts";
import { Monorepo, ran, SLOW } from "./support/monorepo.ts";
import { gitUrl, tarball } from "./support/package.ts";
import { expectWorkingSite } from "./support/page.ts";
import { append } from "./support/team.ts";

jest.setTimeout(SLOW);
afterAll(removeScratch);

test.each(["22", "23"])("Nx %s builds a first app, and sees assets that git ignores", async (version) => {
  const monorepo = await Monorepo.withNx({ version });
  monorepo.files.write({ ".gitignore": append("made.txt\n") });
  await expectFirstAppToWork(monorepo);
  expect(await monorepo.projects("--affected", "--files=Cargo.lock")).toEqual(["shop"]);
  monorepo.files.write({ "apps/shop/public/made.txt": "made" });
  await monorepo.tasks(BUILD_SHOP);
  monorepo.files.write({ "apps/shop/public/made.txt": "remade" });
  expect(ran(await monorepo.tasks(BUILD_SHOP))).toEqual(["shop:build-web"]);
});

test("from a git URL, an empty workspace gets an app that works", async () => {
  await expectFirstAppToWork(await Monorepo.withNx({ source: await gitUrl() }));
});

test("with no bundle, as after --ignore-scripts, Nx and paxc say so", async () => {
  const monorepo = await Monorepo.withNx();
  monorepo.files.write({ "node_modules/nx-pax/dist": null });
  for (const [command, ...args] of [
    ["nx", "show", "projects"],
    ["paxc", "build"],
  ] as const) {
    expect((await monorepo.attempt(monorepo.bin(command), args)).all).toContain("--ignore-scripts");
  }
});

test("create-nx-workspace takes the package as its preset", async () => {
  const outside = new Monorepo(scratchProject({}, { base: null }));
  // It posts statistics whatever its flags say.
  const sink = await startCacheServer();
  const flags = ["--no-interactive", "--nxCloud=skip", "--packageManager=npm", "--skipGit", "--skipLockfile"];
  await outside
    .ok(
      "npx",
      ["--yes", "create-nx-workspace@24", "acme", `--preset=nx-pax@file:${await tarball()}`, ...flags],
      {
        NX_CLOUD_API: sink.url,
      },
    )
    .finally(sink.close);
  outside.files.write({ "acme/Cargo.lock": sharedLock() });
  const monorepo = Monorepo.at(outside.files.path("acme"));
  expect(await monorepo.tasks(["run", "app:build-web:development"])).toEqual(chain("ran", "app"));
  await expectWorkingSite(monorepo.files.path("apps/app/dist/web"), "App");

  const commands = outside.files.read("acme/README.md").match(/^npx .*/gm)!;
  expect(commands.length).toBeGreaterThan(5);
  for (const command of commands) await runAsWritten(monorepo, command);
});

test("with no Nx at all, `paxc create` makes an app that works", async () => {
  const monorepo = await Monorepo.empty();
  await monorepo.install(await tarball());
  expect(existsSync(monorepo.files.path("node_modules/nx"))).toBe(false);
  await monorepo.ok(monorepo.bin("paxc"), ["create", 'Café "Zoë"']);
  monorepo.files.write({ "cafe-zoe/Cargo.lock": sharedLock() });
  await monorepo.ok(monorepo.bin("paxc"), ["build", "cafe-zoe", "--out", "site"]);
  await expectWorkingSite(monorepo.files.path("site"), 'Café "Zoë"');
});

test("it lives beside @monodon/rust", async () => {
  const monorepo = await Monorepo.withNx({ version: "22" });
  await monorepo.nx("add", "@monodon/rust@3");
  await monorepo.nx("generate", "pax-app", "shop");
  await monorepo.nx("generate", "@monodon/rust:library", "money");
  const crate = listFiles(monorepo.files.directory).find((file) =>
    /^(libs\/)?money\/Cargo\.toml$/.test(file),
  )!;
  monorepo.files.write({ "apps/shop/Cargo.toml": append(`money.path = "../../${dirname(crate)}"\n`) });
  await monorepo.ok("cargo", ["update", "--workspace"]);
  expect(await monorepo.projects("--affected", `--files=${crate}`)).toEqual(["money", "shop"]);
  expect(await monorepo.projects("--with-target=build")).toEqual(["money"]);
  expect(await monorepo.tasks(BUILD_SHOP)).toEqual(chain("ran"));
});
