import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { cpSync } from "node:fs";
import { listFiles } from "../support/files.ts";
import { removeScratch, scratchFolder, snapshotOf } from "../support/projects.ts";
import { startCacheServer } from "./support/cache-server.ts";
import { BUILD_SHOP, chain } from "./support/journey.ts";
import { Monorepo, SLOW } from "./support/monorepo.ts";
import { commitAll } from "./support/package.ts";
import { expectWorkingSite } from "./support/page.ts";

jest.setTimeout(SLOW);
let first: Monorepo;
let second: Monorepo;
beforeAll(async () => {
  first = await Monorepo.withNx();
  await first.nx("generate", "pax-app", "shop");
  await commitAll(first.files.directory);
  second = await first.clone();
});
afterAll(removeScratch);

test("a second checkout with an empty engine cache restores a working site from the remote cache", async () => {
  const server = await startCacheServer();
  const remote = { NX_SELF_HOSTED_REMOTE_CACHE_SERVER: server.url };
  const engineCache = scratchFolder();
  try {
    expect(await first.tasks(BUILD_SHOP, remote)).toEqual(chain("ran"));
    // Were it to miss, being offline with no crates makes it fail at once.
    const bare = { PAXC_CACHE_DIR: engineCache, CARGO_HOME: scratchFolder(), CARGO_NET_OFFLINE: "true" };
    expect(await second.tasks(BUILD_SHOP, { ...remote, ...bare })).toEqual(chain("remote hit"));
  } finally {
    server.close();
  }
  expect(listFiles(engineCache).filter((file) => !file.startsWith("toolchains/"))).toEqual([]);
  await expectWorkingSite(second.files.path("apps/shop/dist/web"), "Shop");
});

test("each target takes the output of the one before it from another checkout", async () => {
  const expected = snapshotOf(first.files.path("apps/shop/dist/web"));
  const runAlone = async (target: string, machine: Monorepo, other: Monorepo) => {
    machine.files.write({ "apps/shop/dist": null });
    cpSync(other.files.path("apps/shop/dist"), machine.files.path("apps/shop/dist"), {
      recursive: true,
      filter: (path) => !path.endsWith("dist/web"),
    });
    const flags = ["--excludeTaskDependencies", "--skipNxCache"];
    expect((await machine.nx("run", `shop:${target}:development`, ...flags)).all).not.toContain("instead");
  };
  await runAlone("manifest", second, first);
  await runAlone("cartridge", first, second);
  // The templates are not read again: the cartridge is all that the last step takes from them.
  second.files.write({ "apps/shop/src/lib.pax": "<Unclosed" });
  await runAlone("build-web", second, first);
  expect(snapshotOf(second.files.path("apps/shop/dist/web"))).toEqual(expected);
});
