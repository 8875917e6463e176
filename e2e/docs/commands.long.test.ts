// Follows the manual as a newcomer would, with the packed package.
import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { cpSync } from "node:fs";
import { delimiter } from "node:path";
import { runAsWritten } from "../nx/support/commands.ts";
import { Monorepo, SLOW } from "../nx/support/monorepo.ts";
import { commitAll, tarball } from "../nx/support/package.ts";
import { append } from "../nx/support/team.ts";
import { removeScratch } from "../support/projects.ts";
import { commandsIn, GUIDES, PAGES, samplesIn, textOf } from "./samples.ts";

jest.setTimeout(SLOW);
afterAll(removeScratch);

const [FIRST, TURBOREPO] = ["docs/getting-started.md", "docs/turborepo.md"];
const RELEASED_LIBRARY = "e2e/released/fixtures/workspace/libs/ui/src";
/** The repository's own scripts run this test, and the others have tests of their own. */
const RUN_ELSEWHERE = /^npm (start|test|run|ci|pack)|create-nx-workspace/;

async function workspace(files = {}): Promise<Monorepo> {
  const monorepo = await Monorepo.empty(files);
  cpSync(await tarball(), monorepo.files.path("../nx-pax-0.2.0.tgz"));
  monorepo.env = { BROWSER: "none", PATH: monorepo.bin("") + delimiter + process.env["PATH"] };
  await commitAll(monorepo.files.directory);
  return monorepo;
}

async function follow(monorepo: Monorepo, commands: string[]): Promise<void> {
  for (const command of commands.filter((it) => !RUN_ELSEWHERE.test(it)))
    await runAsWritten(monorepo, command);
}

let monorepo: Monorepo;
beforeAll(async () => {
  monorepo = await workspace({ "nx.json": '{ "analytics": false }\n' });
  await monorepo.install("nx@24.1.1");
});

// These run in order, in one workspace.

test(FIRST, () => follow(monorepo, commandsIn(FIRST)));

test("the README's commands are those of that page", () => {
  const own = commandsIn("README.md").filter((it) => !RUN_ELSEWHERE.test(it));
  expect(commandsIn(FIRST)).toEqual(expect.arrayContaining(own.map((it) => it.replace(/ +#.*/, ""))));
});

test("the other pages' commands and programs", async () => {
  monorepo.files.write({ "apps/shop/Cargo.toml": append(`\n${samplesIn("docs/dev-server.md", "toml")[0]}`) });
  // The component that the sample of a component test mounts.
  for (const file of ["action_button.rs", "action_button.pax"])
    monorepo.files.write({ [`apps/shop/src/${file}`]: textOf(`${RELEASED_LIBRARY}/${file}`) });
  monorepo.files.write({
    "apps/shop/src/lib.rs": append("\npub mod action_button;\npub use action_button::ActionButton;\n"),
  });
  for (const page of PAGES.filter((it) => ![FIRST, TURBOREPO, "README.md", ...GUIDES].includes(it))) {
    await follow(monorepo, commandsIn(page));
    for (const program of samplesIn(page, "js")) {
      monorepo.files.write({ "sample.mjs": program });
      await monorepo.ok(process.execPath, ["sample.mjs"]);
    }
    for (const spec of samplesIn(page, "ts").filter((text) => text.includes("nx-pax/test"))) {
      monorepo.files.write({ "apps/shop/tests/sample.spec.ts": spec });
      const { stdout } = await monorepo.ok("paxc", ["test", "apps/shop", "--filter", "sample.spec"]);
      expect(stdout).toContain("1 passed");
    }
  }
});

test(TURBOREPO, async () => follow(await workspace(), commandsIn(TURBOREPO)));
