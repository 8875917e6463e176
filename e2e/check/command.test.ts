import { afterAll, describe, expect, test } from "@jest/globals";
import { chmodSync, renameSync, truncateSync } from "node:fs";
import { paxc, startPaxc } from "../support/paxc.ts";
import { removeScratch, scratchProject, snapshotOf, type Files } from "../support/projects.ts";
import { lockFile } from "../web/support.ts";

const app = scratchProject(lockFile);
const original = Object.fromEntries(
  ["Cargo.toml", "src/lib.pax", "src/lib.rs"].map((path) => [path, app.read(path)]),
);
const SLIP = { "src/lib.pax": "<Rectangle widht=1px/>\n" };

afterAll(removeScratch);

/** One folder serves every test, so that cargo resolves it once. */
function run(files: Files, ...args: string[]) {
  app.write(original);
  app.write(files);
  return paxc(args, { cwd: app.directory });
}

async function diagnosticsOf(files: Files) {
  const { stdout } = await run(files, "check", "--format", "json");
  return JSON.parse(stdout).diagnostics;
}

describe("paxc check", () => {
  test("passes a clean project, and writes nothing in it", async () => {
    const before = snapshotOf(app.directory);
    expect(await run({}, "check")).toMatchObject({ status: 0, stdout: "" });
    expect(snapshotOf(app.directory)).toEqual(before);
  });

  test("gives a warning in each format, and again when nothing has changed", async () => {
    const pretty = await run(SLIP, "check");
    expect(pretty).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("1 | <Rectangle widht=1px/>"),
    });
    expect(await diagnosticsOf(SLIP)).toEqual([
      {
        ...{ code: "unknown-property", severity: "warning", file: "src/lib.pax" },
        ...{ line: 1, column: 12, endLine: 1, endColumn: 17 },
        message: "`Rectangle` has no property `widht`",
        hint: "did you mean `width`?",
        fixes: [
          {
            title: "Change to `width`",
            isCertain: false,
            edits: [{ file: "src/lib.pax", line: 1, column: 12, endLine: 1, endColumn: 17, text: "width" }],
          },
        ],
      },
    ]);
    expect((await run(SLIP, "check", "--format", "github")).stdout).toMatch(
      /^::warning file=src\/lib.pax,line=1,/,
    );
  });

  test("shows the declaration in pax-std that a value does not suit", async () => {
    const { stderr } = await run({ "src/lib.pax": "<Button corner_radius=1px/>" }, "check");
    expect(stderr).toContain("pub corner_radius: Property<f64>");
  });

  test("fails on an error, and on a warning that is denied and not allowed", async () => {
    const policy = (lines: string) => ({
      ...SLIP,
      "Cargo.toml": (text: string) => `${text}\n[package.metadata.paxc]\n${lines}`,
    });
    expect((await run({ "src/lib.pax": "<Group @click=absent/>" }, "check")).status).toBe(1);
    expect((await run(SLIP, "check", "--deny-warnings")).status).toBe(1);
    expect((await run(SLIP, "check", "--deny-warnings", "--allow", "unknown-property")).status).toBe(0);
    expect((await run(policy("deny-warnings = true"), "check")).status).toBe(1);
    expect((await run(policy('deny-warnings = true\nallow = ["unknown-property"]'), "check")).status).toBe(0);
  });

  test("notices an asset that appears", async () => {
    const template = { "src/lib.pax": '<Image source="assets/late.png"/>' };
    expect(await diagnosticsOf(template)).toMatchObject([{ code: "missing-asset" }]);
    expect(await diagnosticsOf({ ...template, "assets/late.png": "" })).toEqual([]);
  });

  test("with --watch, checks again after a save, a rename and a broken Cargo.toml", async () => {
    app.write(original);
    const watcher = startPaxc(["check", "--watch"], { cwd: app.directory });
    let printed = "";
    const after = (edit: () => void, wanted: RegExp) =>
      new Promise<void>((resolve) => {
        printed = "";
        const onData = (chunk: Buffer) => {
          if (!wanted.test((printed += chunk)) || !printed.endsWith("Ctrl-C\n")) return;
          watcher.stderr.off("data", onData);
          resolve();
        };
        watcher.stderr.on("data", onData);
        edit();
      });
    try {
      await after(() => {}, /Finished/);
      await after(() => app.write(SLIP), /widht/);
      await after(() => {
        app.write({ "src/.lib.pax.tmp": "<Rectangle heigth=1px/>" });
        renameSync(app.path("src/.lib.pax.tmp"), app.path("src/lib.pax"));
      }, /heigth/);
      await after(() => app.write({ "Cargo.toml": "[package" }), /invalid-cargo-manifest/);
      await after(() => app.write(original), /Finished/);
      expect(printed).not.toContain("warning");
    } finally {
      watcher.kill("SIGINT");
      await watcher;
    }
  });
});

describe("a file gives the same app when it is saved", () => {
  const text = '// é\n<Text text="Crème 你好\nпривет 🧹"/>\n// end\n';
  const marked = (text: string) => `\ufeff${text}`;
  const crlf = (text: string) => text.replaceAll("\n", "\r\n");
  const manifestOf = async (files: Files) => {
    const { status, stdout } = await run(files, "manifest");
    expect(status).toBe(0);
    return stdout;
  };
  let clean: string | undefined;

  test.each<[string, Files]>([
    ["with a byte-order mark", { "src/lib.pax": marked(text), "src/lib.rs": marked, "Cargo.toml": marked }],
    ["with CRLF", { "src/lib.pax": crlf(text), "src/lib.rs": crlf, "Cargo.toml": crlf }],
    ["with CR", { "src/lib.pax": text.replaceAll("\n", "\r") }],
    ["as UTF-16", { "src/lib.pax": Buffer.from(marked(crlf(text)), "utf16le") }],
    ["with no last line break", { "src/lib.pax": text.trimEnd() }],
  ])("%s", async (_, files) => {
    clean ??= await manifestOf({ "src/lib.pax": text });
    expect(await manifestOf(files)).toBe(clean);
  });
});

describe("the cause is named for", () => {
  test.each<[string, Files, string, RegExp]>([
    [
      "Windows-1252",
      { "src/lib.pax": Buffer.from('<Text text="é"/>', "latin1") },
      "invalid-encoding",
      /UTF-8/,
    ],
    [
      "Rust in UTF-16",
      { "src/lib.rs": Buffer.from("\ufeffmod a;", "utf16le") },
      "invalid-encoding",
      /UTF-16/,
    ],
    ["smart quotes", { "src/lib.pax": "<Text text=“Hi”/>" }, "unexpected-character", /quot/],
    ["a non-breaking space", { "src/lib.pax": "<Text\u00a0x=1/>" }, "unexpected-character", /breaking space/],
    [
      "a template in the wrong case",
      { "src/lib.rs": (text) => text.replace('"lib.pax"', '"SRC/Lib.pax"') },
      "missing-template",
      /`src\/lib.pax`.*case/,
    ],
    [
      "a module in the wrong case",
      { "src/lib.rs": (text) => `${text}mod Main;` },
      "missing-module",
      /`src\/main.rs`.*case/,
    ],
    ["deep nesting", { "src/lib.pax": "<Group>".repeat(100_000) }, "nesting-too-deep", /200/],
    ["a huge template", { "src/lib.pax": "<Group/>".repeat(600_000) }, "file-too-large", /4 million/],
  ])("%s", async (_, files, code, words) => {
    const diagnostics = await diagnosticsOf(files);
    expect(diagnostics).toMatchObject([{ code }]);
    expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toMatch(words);
  });

  const withModule = { "src/lib.rs": (text: string) => `${text}mod extra;` };

  test("a huge Rust file", async () => {
    app.write({ "src/extra.rs": "" });
    truncateSync(app.path("src/extra.rs"), 40e6);
    expect(await diagnosticsOf(withModule)).toMatchObject([{ code: "file-too-large", file: "src/extra.rs" }]);
  });

  // Nothing is unreadable to root.
  (process.getuid?.() === 0 ? test.skip : test)("a file that cannot be read", async () => {
    app.write({ "src/extra.rs": "" });
    chmodSync(app.path("src/extra.rs"), 0);
    expect(await diagnosticsOf(withModule)).toMatchObject([
      { code: "unreadable-file", file: "src/extra.rs" },
    ]);
  });
});
