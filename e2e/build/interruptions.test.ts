import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { existsSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { startPaxc } from "../support/paxc.ts";
import { removeScratch, scratchProject, snapshotOf, type ScratchProject } from "../support/projects.ts";
import { build, BUILD_TIMEOUT, SITE } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT);
afterAll(removeScratch);

// Enough files that writing the site can be caught half done.
const assets = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`assets/${n}.txt`, `${n}`]));
let clean: Record<string, string>;

beforeAll(async () => {
  const project = scratchProject(assets);
  await build(project);
  clean = snapshotOf(project.path(SITE));
});

/** Sends a signal to a build once it has printed `line` and `isReady` holds. */
async function stopAt(project: ScratchProject, line: string, signal: NodeJS.Signals, isReady = () => true) {
  const child = startPaxc(["build", project.directory]);
  let printed = "";
  child.stderr.on("data", (chunk) => (printed += chunk));
  while (child.exitCode === null && !(printed.includes(line) && isReady())) await sleep(2);
  child.kill(signal);
  return child;
}

test("a build that is killed at each step, then rerun, equals a clean build in another folder", async () => {
  const project = scratchProject(assets, { name: `l'été "app"` });
  for (const line of ["Resolving", "the cartridge", "with cargo"]) {
    const until = line === "with cargo" ? 200 : 0;
    let since: number | undefined;
    const isMidway = () => Date.now() - (since ??= Date.now()) >= until;
    expect((await stopAt(project, line, "SIGKILL", isMidway)).signal).toBe("SIGKILL");
    expect(existsSync(project.path(SITE))).toBe(false);
  }
  const parent = project.path(SITE, "..");
  await stopAt(project, "Assembling", "SIGKILL", () => existsSync(parent) && readdirSync(parent).length > 0);
  if (existsSync(project.path(SITE))) expect(snapshotOf(project.path(SITE))).toEqual(clean);

  await build(project);
  expect(snapshotOf(project.path(SITE))).toEqual(clean);
  expect(readdirSync(parent)).toEqual(["web"]);
});

test("after an interrupt, two builds at once share the work and give a whole site", async () => {
  const project = scratchProject(assets);
  expect((await stopAt(project, "with cargo", "SIGINT")).exitCode).toBe(130);
  const builds = await Promise.all([build(project), build(project)]);
  expect(builds.filter(({ ran }) => ran.includes("cargo"))).toHaveLength(1);
  expect(snapshotOf(project.path(SITE))).toEqual(clean);
});
