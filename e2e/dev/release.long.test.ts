import { afterAll, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { paxcOk, repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder, snapshotOf } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS } from "../web/support.ts";

afterAll(removeScratch);

/** The kinds of file in the example's site that have any of the reload code. */
async function filesWithReloadCode(...flags: string[]): Promise<string[]> {
  const out = scratchFolder();
  await paxcOk(["build", join(repository, "examples/app"), "--out", out, ...flags]);
  const holdsIt = (path: string) =>
    /paxc_(?:swap|start|reload)|paxcDev|@paxc/.test(readFileSync(join(out, path), "latin1"));
  return [
    ...new Set(
      Object.keys(snapshotOf(out))
        .filter(holdsIt)
        .map((path) => path.split(".").at(-1)!),
    ),
  ].sort();
}

test(
  "a release build has none of the reload code that a debug build has",
  async () => {
    expect(await filesWithReloadCode()).toEqual(["js", "wasm"]);
    expect(await filesWithReloadCode("--release")).toEqual([]);
  },
  BUILD_TIMEOUT_MS,
);
