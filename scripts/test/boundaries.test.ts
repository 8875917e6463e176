// The repository's own ESLint configuration, over sources that break its rules.
import { expect, test } from "@jest/globals";
import { execa } from "execa";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { EXPECTED_ENGINE, SUPPORTED_SERIES } from "../../packages/pax/src/v0_39/version.ts";

const repository = fileURLToPath(new URL("../..", import.meta.url));

const SYSTEM = "Files and processes belong to @paxc/system";
const VERSION = "Pax's version belongs to @paxc/pax";

const CASES: [file: string, source: string, refusal: string | undefined][] = [
  ["packages/cli/src/a.ts", 'import "node:fs";', SYSTEM],
  ["packages/language-server/src/a.ts", 'export { readFile } from "fs/promises";', SYSTEM],
  ["packages/ui-test/src/a.ts", 'export * from "execa";', SYSTEM],
  ["packages/plugin/src/a.ts", 'await import("node:child_process");', SYSTEM],
  ["packages/store/src/a.ts", 'process.getBuiltinModule("node:fs");', SYSTEM],
  ["packages/pax/src/a.ts", 'await import("node:fs");', SYSTEM],
  ["packages/unlisted/src/a.ts", 'import "node:fs";', SYSTEM],
  ["executors/web/a.ts", 'import "node:fs";', SYSTEM],
  ["generators/app/a.ts", 'import "child_process";', SYSTEM],
  ["packages/system/src/a.ts", 'import "node:fs";', undefined],
  ["packages/cli/test/a.test.ts", 'import "node:fs";', undefined],
  ["packages/cli/src/a.ts", 'import "@paxc/system/path";', undefined],
  ["packages/cli/src/a.ts", 'import "node:path";', "Use @paxc/system/path"],

  ["packages/scaffold/src/a.ts", `export const a = "=${EXPECTED_ENGINE}";`, VERSION],
  ["packages/system/src/a.ts", `export const a = \`Pax ${SUPPORTED_SERIES}, \${1}\`;`, VERSION],
  ["generators/app/a.ts", `export const a = "${SUPPORTED_SERIES}";`, VERSION],
  ["packages/pax/src/a.ts", `export const a = "${EXPECTED_ENGINE}";`, undefined],
  ["packages/cli/src/a.ts", `export const a = ["1${SUPPORTED_SERIES}", "${SUPPORTED_SERIES}5"];`, undefined],

  ["packages/syntax/src/a.ts", 'import "@paxc/check";', "Imports run one way"],
  ["packages/cli/src/a.ts", 'import "../../syntax/src/parse.ts";', "by its @paxc name"],
  ["packages/syntax/src/a.ts", 'import "node:os";', "The compiler is pure"],
  ["packages/cli/src/a.ts", 'import "@nx/devkit";', "Only the plugin may load Nx"],
];

// One process for all the cases, since ESLint takes seconds to start.
const LINT = `
  import { ESLint } from "eslint";
  const eslint = new ESLint();
  const messages = [];
  for (const [filePath, source] of JSON.parse(process.argv[1])) {
    const [result] = await eslint.lintText(source, { filePath });
    messages.push(result.messages.map(({ message }) => message));
  }
  console.log(JSON.stringify(messages));`;

test("lint refuses what crosses a boundary, and nothing else", async () => {
  const args = ["--input-type=module", "--eval", LINT, JSON.stringify(CASES)];
  const messages: string[][] = JSON.parse((await execa(process.execPath, args, { cwd: repository })).stdout);
  expect(CASES.map(([file, source], at) => [file, source, messages[at]])).toEqual(
    CASES.map(([file, source, refusal]) => [file, source, refusal ? [expect.stringContaining(refusal)] : []]),
  );
});

test("no Handlebars template, which ESLint cannot read, spells out Pax's version", () => {
  const templates = ["packages", "executors", "generators"].flatMap((folder) =>
    readdirSync(join(repository, folder), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".hbs"))
      .map((path) => join(folder, path)),
  );
  expect(templates).toContain("packages/scaffold/src/templates/app/Cargo.toml.hbs");
  const spelling = templates.filter((path) =>
    readFileSync(join(repository, path), "utf8").includes(SUPPORTED_SERIES),
  );
  expect(spelling).toEqual([]);
});
