// The first release's workspace is migrated, and then rearranged. These run in order.
import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { fileURLToPath } from "node:url";
import { Monorepo, SLOW } from "../nx/support/monorepo.ts";
import { commitAll, tarball } from "../nx/support/package.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { startRegistry } from "./registry.ts";

jest.setTimeout(SLOW);
let monorepo: Monorepo;

beforeAll(async () => {
  const base = fileURLToPath(new URL("./fixtures/workspace", import.meta.url));
  monorepo = new Monorepo(scratchProject({}, { base, name: "acme" }));
  // As a workspace that uses ESLint has.
  const targetDefaults = { lint: { cache: true, inputs: ["{workspaceRoot}/eslint.config.js"] } };
  monorepo.files.write({ "nx.json": (text) => JSON.stringify({ ...JSON.parse(text), targetDefaults }) });
  await monorepo.ok("git", ["init", "--quiet"]);
  await monorepo.install(await tarball());
  await commitAll(monorepo.files.directory);
});
afterAll(removeScratch);

const checkAndLint = () => monorepo.nx("run-many", "-t", "check", "lint", "--output-style=static");

test("`nx migrate` opts in to the new checks, and keeps another tool's defaults off `lint`", async () => {
  expect((await monorepo.nx("run", "domain:lint")).all).toContain("the inputs of `lint` are replaced");
  // With the Nx that the workspace pins, where it would download the latest.
  monorepo.env = { NX_MIGRATE_USE_LOCAL: "true" };
  const registry = await startRegistry(await tarball());
  await monorepo
    .ok(monorepo.bin("nx"), ["migrate", `nx-pax@${registry.version}`, "--from=nx-pax@0.1.0"], {
      npm_config_registry: registry.url,
    })
    .finally(registry.close);
  // The package lists them too, for those who install it from a tarball.
  const listIn = (path: string) => JSON.parse(monorepo.files.read(path)).migrations;
  expect(listIn("migrations.json")).toMatchObject(listIn("node_modules/nx-pax/migrations.json"));
  monorepo.files.write({ "migrations.json": monorepo.files.read("node_modules/nx-pax/migrations.json") });
  // The tarball stays installed.
  await monorepo.ok("git", ["checkout", "package.json"]);
  const { all } = await monorepo.ok(monorepo.bin("nx"), ["migrate", "--run-migrations"], {
    NX_MIGRATE_SKIP_INSTALL: "true",
  });
  expect(all).toContain("does not run `lint`");
  expect(monorepo.files.read("libs/ui/Cargo.toml")).toContain("checks = 2");
  expect((await checkAndLint()).all).not.toContain("are replaced");
});

test.each([
  ["pax-move ui design/web/ui"],
  ["pax-rename domain issue-model"],
  ["pax-rename ui design-system"],
  ["pax-rename design-system StatusChip --component Badge"],
  ["pax-lib brand"],
  ["pax-move design-system brand --component Icon"],
  ["pax-move design-system tracker --component ActionButton"],
  ["pax-remove design-system --component StatusChip --force"],
  ["pax-remove status"],
])("after `%s`, every crate still checks and lints, and the lock file is current", async (command) => {
  await monorepo.nx("generate", ...command.split(" "));
  await monorepo.ok("cargo", ["metadata", "--locked", "--format-version=1"]);
  await checkAndLint();
});

test("what is left builds", async () => {
  expect(await monorepo.projects()).toEqual(["brand", "design-system", "issue-model", "portal", "tracker"]);
  await monorepo.buildAll();
});
