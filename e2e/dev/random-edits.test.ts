import { afterAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS } from "../web/support.ts";
import { eventually, startDev } from "./support.ts";
import { workshop } from "./workshop.ts";

afterAll(removeScratch);

const TEMPLATES = ["src/lib.pax", "src/card.pax", "src/theme.pax", "../widgets/src/badge.pax"];
const KINDS = [
  "add",
  "add",
  "add",
  "save by rename",
  "break",
  "empty",
  "delete",
  "move away",
  "undo",
] as const;
const edit = fc.record({
  file: fc.constantFrom(...TEMPLATES),
  kind: fc.constantFrom(...KINDS),
  pause: fc.constantFrom(0, 0, 1, 5, 20, 60, 200),
});

test(
  "after 200 random edits, the served program is a clean build's",
  async () => {
    const project = workshop();
    const server = startDev(project.directory);
    const good = new Map(TEMPLATES.map((file) => [file, project.read(file)]));
    const spoilt = new Set<string>();

    async function expectCleanProgram(): Promise<void> {
      for (const file of spoilt) project.write({ [file]: good.get(file)! });
      spoilt.clear();
      // A copy has no records in the cache.
      const out = scratchFolder();
      await paxcOk(["cartridge", copyOf(good), "--out", out]);
      await eventually(async () => {
        const loader = await (await fetch(`${await server.url}pax-cartridge.js`)).text();
        const served = await fetch((await server.url) + /pax-program-\w+\.bin/.exec(loader)![0]);
        if (!Buffer.from(await served.arrayBuffer()).equals(readFileSync(join(out, "programs/program.bin"))))
          throw new Error(`The served program differs. The server last said:\n${server.log().slice(-2000)}`);
      }, 60_000);
    }

    try {
      await server.url;
      for (const [count, { file, kind, pause }] of fc.sample(edit, { seed: 8, numRuns: 200 }).entries()) {
        const isSound = kind === "add" || kind === "save by rename" || kind === "undo";
        if (isSound) spoilt.delete(file);
        else spoilt.add(file);
        if (isSound && kind !== "undo") good.set(file, `<Text text="Edit ${count}"/>\n${good.get(file)}`);

        const isThere = existsSync(project.path(file));
        if (kind === "add" || kind === "undo") project.write({ [file]: good.get(file)! });
        if (kind === "save by rename") {
          project.write({ [`${file}.new`]: good.get(file)! });
          renameSync(project.path(`${file}.new`), project.path(file));
        }
        if (kind === "break") project.write({ [file]: `<Group ${good.get(file)}` });
        if (kind === "empty") project.write({ [file]: "" });
        if (kind === "delete" && isThere) project.write({ [file]: null });
        if (kind === "move away" && isThere) renameSync(project.path(file), project.path(`${file}.old`));
        if (pause > 0) await sleep(pause);
        if (count % 50 === 49) await expectCleanProgram();
      }
      expect(server.log()).toContain("Failed");
    } finally {
      await server.close();
    }
  },
  BUILD_TIMEOUT_MS,
);

function copyOf(templates: ReadonlyMap<string, string>): string {
  const copy = workshop();
  copy.write(Object.fromEntries(templates));
  return copy.directory;
}
