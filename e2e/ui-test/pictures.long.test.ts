import { afterAll, expect, jest, test } from "@jest/globals";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { SLOW } from "../nx/support/monorepo.ts";
import { paxc } from "../support/paxc.ts";
import { removeScratch } from "../support/projects.ts";
import { playground } from "./support.ts";

jest.setTimeout(SLOW);
afterAll(removeScratch);

const RUNS = 24;
const SPEC = `import { createHash } from "node:crypto";
  import { test } from "nx-pax/test";
  test.describe.configure({ mode: "parallel" });
  for (let run = 0; run < ${RUNS}; run++) test("run " + run + ".", async ({ app }) => {
    await app.getById("start").click();
    await app.step(45);
    console.log("As it stood: " + createHash("sha1").update(await app.page.screenshot()).digest("hex"));
    await app.expectScreenshot("moved");
    await app.getById("note").type("Hello");
    await app.expectScreenshot("typed");
  });`;

test("pictures of what has moved, saved on an idle machine, match on a busy one every time", async () => {
  const app = playground({
    tests: null,
    "tests/moved.spec.ts": SPEC,
    "src/lib.pax": (text) => text.replace(/<Image [^>]*>/, ""),
  });
  expect((await paxc(["test", app.directory, "--filter=run 0.", "--update"])).status).toBe(0);

  const load = Array.from({ length: availableParallelism() }, () => new Worker("for (;;);", { eval: true }));
  const { status, stdout } = await paxc(["test", app.directory, "--jobs=2"], { env: { CI: "true" } }).finally(
    () => Promise.all(load.map((worker) => worker.terminate())),
  );
  console.log(
    `Before any repaint, ${RUNS} runs gave ${new Set(stdout.match(/As it stood: \w+/g)).size} pictures.`,
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining(`${RUNS} passed`) });
});
