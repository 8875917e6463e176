import { afterAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";

afterAll(removeScratch);

const SCRIPT = `
import { loadProject, writeCartridge, type BuildEvent } from "nx-pax/build";
import { compile } from "nx-pax/compiler";

const { manifests } = compile(await loadProject("."));
const stop = new AbortController();
const onEvent = (event: BuildEvent) => event.kind === "finished" && stop.abort("stopped");
const aborted = await writeCartridge({ directory: ".", signal: stop.signal, onEvent }).catch((reason) => reason);
console.log(manifests[0]?.name, aborted);

// @ts-expect-error -- the types are real ones
export const wrong: number = manifests[0]!.manifest.components;
`;

test("the published package type-checks and runs with none of its development dependencies", async () => {
  const compilerOptions = {
    ...{ module: "nodenext", target: "es2023", lib: ["es2023"], strict: true, skipLibCheck: false },
    ...{ types: ["node"], typeRoots: [join(repository, "node_modules/@types")] },
  };
  const project = scratchProject({
    "use.mts": SCRIPT,
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["use.mts"] }),
  });
  for (const name of ["package.json", "dist"]) {
    cpSync(join(repository, name), project.path("node_modules/nx-pax", name), { recursive: true });
  }
  const run = execa({ cwd: project.directory });
  await run(join(repository, "node_modules/.bin/tsc"));
  expect((await run(process.execPath, ["use.mjs"])).stdout).toBe("crate::App stopped");
}, 180_000);
