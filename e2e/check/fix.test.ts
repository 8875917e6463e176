import { afterAll, expect, test } from "@jest/globals";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { paxc } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { lockFile } from "../web/support.ts";

const app = scratchProject(lockFile);
const manifest = app.read("Cargo.toml");
const withFeatures = (lines: string) => manifest.replace("[features]\n", `[features]\n${lines}`);
const run = (...args: string[]) => paxc(["check", ...args], { cwd: app.directory });
const asOnWindows = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

afterAll(removeScratch);

test("--fix moves a project from Pax 0.38, keeps each file's form, and reports the rest", async () => {
  const features = (designer: string, parser: string) =>
    withFeatures(`designer = [${designer}] # old\nparser = [\n${parser}  "designer",\n]\n`);
  const old = features('"pax-kit/designer"', '  "pax-kit/parser",\n').replace("0.39.1", "0.38.3");
  const template = (classes: string, field: string) =>
    Buffer.from(
      asOnWindows(
        `// 😀\n<Rectangle ${classes} widht=1px/>\n@settings {\n  .a { stroke: { ${field}: RED } }\n  .b { x: 1px }\n}\n`,
      ),
      "utf16le",
    );
  const path = join(app.directory, "src/lib.pax");
  app.write({ "Cargo.toml": asOnWindows(old) });
  writeFileSync(path, template("class=a class=b", "color"));

  expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining("paxc check --fix") });
  const { status, stdout, stderr } = await run("--fix", "--format", "json");
  expect(stderr).toMatch(/Fixed Cargo.toml[^]*Fixed src\/lib.pax/);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { code: "unknown-property", fixes: [{ isCertain: false }] },
  ]);
  expect(readFileSync(join(app.directory, "Cargo.toml"), "utf8")).toBe(asOnWindows(features("", "")));
  expect(readFileSync(path)).toEqual(template('class=["a", "b"]', "paint"));
});

test("an old feature that was left behind is named before cargo's refusal", async () => {
  app.write({ "Cargo.toml": withFeatures('parser = ["pax-kit/parser"]\n') });
  const { status, stdout } = await run("--format", "json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).diagnostics[0]).toMatchObject({
    code: "removed-pax-feature",
    fixes: [{ isCertain: true, edits: [{ file: "Cargo.toml", text: "" }] }],
  });
});
