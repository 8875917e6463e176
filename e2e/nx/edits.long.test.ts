import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { findToolchain, WASM_TRIPLE } from "@paxc/toolchain";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../support/files.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";
import { EDITS, expectExactEffect, expectSitesAsIfUncached } from "./support/edits.ts";
import { ran, SLOW, type Monorepo } from "./support/monorepo.ts";
import { expectWorkingSite } from "./support/page.ts";
import { APPS, teamWorkspace } from "./support/team.ts";

jest.setTimeout(SLOW);
let monorepo: Monorepo;
beforeAll(async () => {
  monorepo = await teamWorkspace();
  // A toolchain file would otherwise change which compiler is chosen, and start an engine build.
  monorepo.env = { RUSTC: (await findToolchain(monorepo.files.directory, WASM_TRIPLE)).rustc };
  await monorepo.buildAll();
});
afterAll(removeScratch);

test.each(EDITS.map((edit) => [edit.name, edit] as const))("%s", (_, edit) =>
  expectExactEffect(monorepo, edit),
);

test("after them all, the sites work and equal those of cleaned projects", async () => {
  for (const app of APPS) await monorepo.ok(monorepo.bin("paxc"), ["clean", `apps/${app}`]);
  expect(ran(await monorepo.buildAll())).toEqual([]);
  await expectSitesAsIfUncached(monorepo);
  await expectWorkingSite(monorepo.files.path("apps/shop/dist/web"), "Corner shop", "Shared card");
  await expectWorkingSite(monorepo.files.path("apps/solo/dist/web"), "Alone");
});

test("another version of Rust misses the cache", async () => {
  const folder = scratchFolder();
  const real = JSON.stringify(monorepo.env["RUSTC"]);
  const script = `#!/bin/sh\nif [ "$1" = -vV ]; then ${real} -vV | sed 's/^release: .*/release: 1.999.0/'; else exec ${real} "$@"; fi\n`;
  writeFiles(folder, { rustc: script });
  chmodSync(join(folder, "rustc"), 0o755);
  const manifest = ["run", "shop:manifest:development"];
  expect(ran(await monorepo.tasks(manifest))).toEqual([]);
  expect(ran(await monorepo.tasks(manifest, { RUSTC: join(folder, "rustc") }))).toEqual(["shop:manifest"]);
});

test("another build of nx-pax misses the cache", async () => {
  monorepo.files.write({ "node_modules/nx-pax/dist/fingerprint": "another" });
  expect(ran(await monorepo.tasks(["run", "shop:manifest:development"]))).toEqual(["shop:manifest"]);
});
