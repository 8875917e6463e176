import { afterAll, expect, jest, test } from "@jest/globals";
import { removeScratch, scratchFolder } from "../support/projects.ts";
import { Monorepo, SLOW } from "./support/monorepo.ts";
import { expectWorkingSite } from "./support/page.ts";

jest.setTimeout(2 * SLOW);
afterAll(removeScratch);

/** With COLD_ENGINE=1 the engine cache starts empty, which adds ten minutes. */
const isCold = Boolean(process.env["COLD_ENGINE"]);

test("ten apps built four at a time share one engine build, and each gets its own site", async () => {
  const monorepo = await Monorepo.withNx();
  const numbers = Array.from({ length: 10 }, (_, index) => index);
  for (const n of numbers) await monorepo.nx("generate", "pax-app", `App ${n}`);
  if (isCold) monorepo.env = { PAXC_CACHE_DIR: scratchFolder() };

  const { all } = await monorepo.nx(
    "run-many",
    "-t",
    "build-web",
    "-c",
    "development",
    "--parallel=4",
    "--outputStyle=static",
  );
  const engineBuilds = all.split("> nx run ").filter((task) => /\bpax-runtime\b/.test(task));
  expect(engineBuilds.length).toBeLessThanOrEqual(1);
  if (isCold) expect(engineBuilds).toHaveLength(1);
  for (const n of numbers) await expectWorkingSite(monorepo.files.path(`apps/app-${n}/dist/web`), `App ${n}`);
});
