import { afterAll, expect, test } from "@jest/globals";
import { existsSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../support/files.ts";
import { paxc, paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";

afterAll(removeScratch);

test("`paxc cache` lists the cache by size, and prunes it to its limit", async () => {
  const folder = scratchFolder();
  const env = { PAXC_CACHE_DIR: folder, PAXC_CACHE_LIMIT: "1MB" };
  const cache = async (...args: string[]) => (await paxcOk(["cache", ...args], { env })).stdout;
  writeFiles(folder, { "store/crates/old/lib": "x".repeat(20e6), "store/crates/new/lib": "x".repeat(2e6) });
  const old = join(folder, "store/crates/old");
  const yesterday = new Date(Date.now() - 86_400_000);
  for (const path of [join(old, "lib"), old]) utimesSync(path, yesterday, yesterday);

  expect(JSON.parse(await cache("list", "--format=json"))).toMatchObject({
    folder,
    bytes: 22e6,
    limit: 1e6,
    rows: [{ kind: "crates", count: 2, bytes: 22e6 }],
  });
  expect(await cache("list")).toMatch(/^ +Size.*\n +22 MB +crates +[\d-]{10} +compiled dependencies \(2\)\n/);
  expect(await cache("prune", "--dry-run")).toContain("Would remove 20 MB");
  expect(existsSync(old)).toBe(true);
  expect(await cache("prune")).toMatch(/Removed 20 MB, leaving .* used in the last hour stays/);
  expect(existsSync(old)).toBe(false);
});

test.each([
  ["prun", "", "did you mean `prune`?"],
  ["list", "lots", "PAXC_CACHE_LIMIT cannot be `lots`"],
])("`paxc cache %s` with the limit %j is wrong usage", async (action, limit, message) => {
  const env = { PAXC_CACHE_DIR: scratchFolder(), PAXC_CACHE_LIMIT: limit };
  expect(await paxc(["cache", action], { env })).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
