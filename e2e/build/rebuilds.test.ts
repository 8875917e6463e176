import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { projectFolder } from "@paxc/store";
import { paxc, paxcOk, paxcRun } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject, snapshotOf } from "../support/projects.ts";
import { build, BUILD_TIMEOUT, SITE } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT);
afterAll(removeScratch);

// One project, in which each test starts from a finished build.
const project = scratchProject({
  "assets/logo.txt": "logo",
  "src/lib.rs": (text) => text.replace('"Chores".into()', 'include_str!("badge.pax").into()'),
});
const site = project.path(SITE);
const wasm = () =>
  join(
    site,
    readdirSync(site).find((name) => name.startsWith("pax-app-"))!,
  );

beforeAll(async () => {
  await paxcOk(["manifest", project.directory]);
  const sources = snapshotOf(project.directory);
  expect((await build(project)).stdout).toBe(site);
  expect(snapshotOf(project.directory, [".pax", "Cargo.lock"])).toEqual({
    ...sources,
    "Cargo.lock": undefined,
  });
});

test("with nothing changed, nothing runs, and no process is started", async () => {
  const guard = join(scratchFolder(), "no-processes.cjs");
  writeFileSync(
    guard,
    'require("node:child_process").ChildProcess.prototype.spawn = () => process.exit(99);',
  );
  project.write({ "src/lib.rs": (text) => text, "notes.md": "no input" });
  expect((await build(project, [], { env: { NODE_OPTIONS: `--require ${guard}` } })).ran).toEqual([]);
});

test("a template edit runs no cargo, and does not copy the wasm", async () => {
  const [before, { ino }] = [snapshotOf(site), statSync(wasm())];
  project.write({ "src/lib.pax": (text) => `<Ellipse width=9px @click=self.increment/>\n${text}` });
  const { ran, stderr } = await build(project);
  expect(ran).toEqual(["cartridge", "site"]);
  expect(stderr).toContain("src/lib.pax changed");
  expect(snapshotOf(site)).not.toEqual(before);
  expect(statSync(wasm()).ino).toBe(ino);
});

test("an edit to a template that Rust includes does run cargo", async () => {
  const before = wasm();
  project.write({ "src/badge.pax": (text) => text.replace("TEAL", "BLUE") });
  expect((await build(project)).ran).toEqual(["cartridge", "cargo", "site"]);
  expect(wasm()).not.toBe(before);
});

test("assets come and go with no compiling", async () => {
  project.write({ "assets/logo.txt": null, "assets/new/mark.txt": "mark" });
  expect((await build(project)).ran).not.toContain("cargo");
  expect(Object.keys(snapshotOf(join(site, "assets")))).toEqual(["new/mark.txt"]);
});

test("an output that is altered or deleted is restored", async () => {
  const good = snapshotOf(site);
  writeFileSync(wasm(), "tampered");
  expect((await build(project)).ran).toEqual(["site"]);
  expect(snapshotOf(site)).toEqual(good);
  rmSync(site, { recursive: true });
  await build(project);
  expect(snapshotOf(site)).toEqual(good);
});

test("--out and --base-path make another site, beside what is there", async () => {
  const out = scratchProject({ CNAME: "shop", "index.html": "mine" }, { base: null });
  const args = ["--out", out.directory, "--base-path", "/shop/"];
  expect((await paxc(["build", project.directory, ...args])).status).toBe(2);
  expect(out.read("index.html")).toBe("mine");
  out.write({ "index.html": null });
  expect((await build(project, args)).ran).toEqual(["site"]);
  expect([out.read("CNAME"), out.read("index.html")]).toEqual(["shop", expect.stringContaining("/shop/")]);
});

test("run prints its address once the app can be loaded", async () => {
  const app = await paxcRun([project.directory, "--hot-reload", "off"]);
  const page = await fetch(app.url)
    .then((response) => response.text())
    .finally(app.stop);
  expect(page).toContain("<title>Chores</title>");
  expect(await app.stop()).toBe(0);
});

test("damaged cache entries are rebuilt", async () => {
  // The dev server has left its own module in the site.
  expect((await build(project)).ran).toEqual(["site"]);
  const good = snapshotOf(site);
  const state = projectFolder(project.directory);
  for (const file of Object.keys(snapshotOf(state)).filter((file) => file.startsWith("web-debug/"))) {
    writeFileSync(join(state, file), "damaged");
  }
  expect((await build(project)).ran).toEqual(["cartridge", "cargo", "site"]);
  expect(snapshotOf(site)).toEqual(good);
});

test("rustc's errors have the user's paths, and the last good site stays", async () => {
  const good = snapshotOf(site);
  project.write({ "src/badge.rs": (text) => `${text}\npub fn wrong() -> u8 { "text" }\n` });
  const { status, stdout, stderr } = await paxc(["build", project.directory, "--format", "json"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/mismatched types\n +--> src\/badge\.rs:\d+/);
  expect(stderr).not.toContain("\x1b");
  expect(JSON.parse(stdout).diagnostics).toMatchObject([{ severity: "error", file: "src/badge.rs" }]);
  expect(snapshotOf(site)).toEqual(good);
});
