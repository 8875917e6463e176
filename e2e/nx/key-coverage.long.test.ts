// The plugin's own tests cover many layouts on stand-in crates. This adds what Pax's real crates and macros read.
import { afterAll, expect, test } from "@jest/globals";
import { compileApp, resolveProject } from "@paxc/cargo";
import { compile } from "@paxc/compiler";
import { join } from "node:path";
import {
  buildReads,
  expectKeysCover,
  nxKey,
  turboKey,
} from "../../packages/plugin/test/support/key-coverage.ts";
import { removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";

afterAll(removeScratch);

test("the keys cover what a build on the real engine reads", async () => {
  const { directory, path } = scratchProject();
  const project = await resolveProject(directory);
  const { graph, sources, profile } = project;
  const { bindings } = compile({ graph, sources, profile, emit: "cartridge" }).cartridge!;
  const { inputs } = await compileApp(project, { bindings, output: join(scratchFolder(), "app.wasm") });

  const reads = buildReads(project, inputs);
  expect(reads.files).toEqual(expect.arrayContaining([path("src/lib.rs"), path("src/lib.pax")]));
  expect(inputs.engineEnv).not.toEqual([]);
  await expectKeysCover(directory, project, reads, { Nx: nxKey("build-web"), Turborepo: turboKey });
});
