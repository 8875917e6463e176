import { afterAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { paxc, paxcBin, paxcOk, repository } from "../support/paxc.ts";
import { type Files, removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";

afterAll(removeScratch);

const UNTIDY = '<Group><Text   text="é"/></Group>\n// end\n';
const TIDY = '<Group>\n    <Text text="é"/>\n</Group>\n// end\n';
const folderOf = (files: Files) => scratchProject(files, { base: null });

test("--check names the untidy files and writes nothing; without it they are rewritten", async () => {
  const project = folderOf({
    "Cargo.toml": "",
    "src/a.pax": UNTIDY,
    "src/b.pax": TIDY,
    "target/c.pax": UNTIDY,
  });
  const options = { cwd: project.directory };
  expect(await paxc(["fmt", "--check"], options)).toMatchObject({ status: 1, stdout: "src/a.pax" });
  expect(project.read("src/a.pax")).toBe(UNTIDY);
  await paxcOk(["fmt"], options);
  expect([project.read("src/a.pax"), project.read("target/c.pax")]).toEqual([TIDY, UNTIDY]);
  await paxcOk(["fmt", "--check"], options);
});

test("previews are formatted, and keep the comments that describe them", async () => {
  const project = folderOf({ "Cargo.toml": "", "previews/forms/a.pax": `// Empty.\n${UNTIDY}` });
  await paxcOk(["fmt", project.directory]);
  expect(project.read("previews/forms/a.pax")).toBe(`// Empty.\n${TIDY}`);
});

test.each([
  ["CRLF", (text: string) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["a byte-order mark", (text: string) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("a file keeps %s", async (_, saved) => {
  const project = folderOf({ "A.PAX": saved(UNTIDY) });
  await paxcOk(["fmt", project.path("A.PAX")]);
  expect(readFileSync(project.path("A.PAX"))).toEqual(saved(TIDY));
});

test("a file that does not parse is reported and left, and the others are formatted", async () => {
  const project = folderOf({ "a.pax": "<Group  x=1px>\n", "b.pax": UNTIDY });
  const { status, stderr } = await paxc(["fmt"], { cwd: project.directory });
  expect([status, project.read("a.pax"), project.read("b.pax")]).toEqual([1, "<Group  x=1px>\n", TIDY]);
  expect(stderr).toContain("a.pax:1:");
});

test("in Rust, only the inlined templates change", async () => {
  const rust = (template: string) =>
    `// #[inlined(<A   />)]\nconst  A:&str="#[inlined(<A   />)]";\n#[pax]\n#[inlined(${template})]\npub struct  B{}\n`;
  const project = folderOf({ "lib.rs": rust("<Group   x=1px/>") });
  await paxcOk(["fmt", project.directory]);
  expect(project.read("lib.rs")).toBe(rust("\n<Group x=1px/>\n"));
});

test("standard input comes back formatted, or as it was", async () => {
  const piped = (input: string) =>
    execa(process.execPath, [paxcBin, "fmt", "-"], { input, reject: false, stripFinalNewline: false });
  expect(await piped(UNTIDY)).toMatchObject({ exitCode: 0, stdout: TIDY });
  expect(await piped("<Group  >")).toMatchObject({ exitCode: 1, stdout: "<Group  >" });
});

test("a long tag is wrapped with no trailing spaces", async () => {
  const attributes = Array.from({ length: 30 }, (_, at) => `property_${at}={${at} + self.offset}`);
  const project = folderOf({ "a.pax": `<Group><Thing ${attributes.join(" ")}><Group/></Thing></Group>` });
  await paxcOk(["fmt", project.directory]);
  expect(project.read("a.pax").split("\n").length).toBeGreaterThan(10);
  expect(project.read("a.pax")).not.toMatch(/[ \t]$/m);
});

test("the example and a new app are formatted already", async () => {
  const cwd = scratchFolder();
  await paxcOk(["create", "shop"], { cwd });
  await paxcOk(["fmt", "--check", "shop", `${repository}examples`], { cwd });
});
