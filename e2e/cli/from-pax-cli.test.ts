import { afterAll, describe, expect, test } from "@jest/globals";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { paxc, paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject, snapshotOf, type Files } from "../support/projects.ts";

afterAll(removeScratch);

const DRAWING = `<svg viewBox="0 0 10 10">
  <path d="M1 1 L9 9" fill="none" stroke="currentColor"/>
  <polygon points="0,0 5,0 5,5"/>
</svg>
`;

const folderOf = (files: Files) => scratchProject(files, { base: null });

test("docs finds a page of Pax's manual, outside any project", async () => {
  const docs = async (...args: string[]) =>
    (await paxcOk(["docs", ...args], { cwd: scratchFolder() })).stdout;
  const [, number] = /^100\.0% (\d+)\. +core::scroller \|.*$/.exec(
    await docs("search", "scroller", "--limit=1"),
  )!;
  expect(await docs("open", number!)).toContain("scroll_height");
  expect(await docs("examples", "increment")).toContain("## `src/lib.pax`");
});

describe("create --example", () => {
  test("every example passes the check, in one workspace", async () => {
    const cwd = folderOf({ "Cargo.toml": '[workspace]\nresolver = "2"\nmembers = []\n' }).directory;
    for (const example of ["pax-logo", "living-quilt", "ink-and-light", "increment"]) {
      await paxcOk(["create", `my-${example}`, "--example", example], { cwd });
      await paxcOk(["check", `my-${example}`], { cwd });
    }
  });

  test("a dry run and an unknown name write nothing", async () => {
    const cwd = scratchFolder();
    const { stdout } = await paxcOk(["create", "shop", "--example=increment", "--dry-run"], { cwd });
    expect(stdout).toContain("create shop/assets/app-icon.png");
    expect(await paxc(["create", "shop", "--example=incremnt"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did you mean `increment`?"),
    });
    expect(readdirSync(cwd)).toEqual([]);
  });
});

describe("svg-import", () => {
  test("an example builds with the components that it writes, declared as it says", async () => {
    const app = folderOf({ "café sign.svg": DRAWING });
    const cwd = app.directory;
    await paxcOk(["create", "shop", "--example=increment"], { cwd });
    const declared = async (...args: string[]) =>
      (await paxcOk(["svg-import", "café sign.svg", ...args], { cwd })).stderr.match(/^ {2}.*/gm)!.join("\n");
    const sign = await declared("--out=shop/src/café sign.pax");
    const icon = await declared("--out=shop/src/icons/star", "--component=Star");
    app.write({
      "shop/src/icons/mod.rs": icon,
      "shop/src/lib.rs": (text) => `${text}\n${sign}\npub mod icons;\npub use icons::Star;\n`,
      "shop/src/lib.pax": (text) => `<CafeSign draw_end=0.5/>\n<Star color=RED/>\n${text}`,
    });
    await paxcOk(["build", "shop", "--deny-warnings"], { cwd });
  });

  test("the summary has the digest of the file as it was saved", async () => {
    const saved = `\uFEFF${DRAWING.replaceAll("\n", "\r\n")}`;
    const { stdout } = await paxcOk(["svg-import", "a.svg"], { cwd: folderOf({ "a.svg": saved }).directory });
    expect(stdout.split("\n")).toEqual([
      "1 path and 1 polygon, drawn as 2 Path elements",
      "viewBox: 0 0 10 10",
      `source_sha256: ${createHash("sha256").update(saved).digest("hex")}`,
    ]);
  });

  test.each([
    ["a.svg --out mine", 2, "mine.pax already exists"],
    ["a.svg --out art/", 2, "is a folder"],
    ["a.svg --out b --component Path", 2, "already uses `Path`"],
    ["b.svg --out b", 2, "there is no file b.svg"],
    ["empty.svg --out b", 1, "empty.svg:1:1"],
  ])("`%s` is refused, and writes nothing", async (line, status, message) => {
    const cwd = folderOf({ "a.svg": DRAWING, "empty.svg": "", "mine.pax": "mine" }).directory;
    const before = snapshotOf(cwd);
    const result = await paxc(["svg-import", ...line.split(" ")], { cwd });
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(snapshotOf(cwd)).toEqual(before);
  });

  test("--force replaces the files with what --stdout prints", async () => {
    const folder = folderOf({ "a.svg": DRAWING, "mine.pax": "mine" });
    const args = ["svg-import", "a.svg", "--out=mine", "--force", "--stdout"];
    const { stdout } = await paxcOk(args, { cwd: folder.directory });
    expect(folder.read("mine.pax")).toBe(`${stdout}\n`);
  });
});

test("run reads pax-cli's reload settings", async () => {
  const cwd = folderOf({ "Cargo.toml": '[package.metadata.pax.dev]\nhot_reload = "on"\n' }).directory;
  const run = (PAX_HOT_RELOAD?: string) => paxc(["run", "--port=0"], { cwd, env: { PAX_HOT_RELOAD } });
  expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining("Cargo.toml:2:1") });
  expect(await run("on")).toMatchObject({ status: 2, stderr: expect.stringContaining("PAX_HOT_RELOAD") });
});
