import { catalogue, type Diagnostic } from "@paxc/diagnostics";
import { expect, test } from "@jest/globals";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../support/files.ts";
import { repository } from "../support/paxc.ts";
import { fixtures, markedCodes, unmark } from "./fixtures.ts";
import { useBaseProject } from "./support.ts";

const base = useBaseProject();

function markOf({ file, line, column, endLine, endColumn, code }: Diagnostic, text: string): string {
  const lines = text
    .split("\n")
    .slice(line - 1, endLine)
    .map((characters) => [...characters]);
  lines.at(-1)!.splice(endColumn - 1);
  lines[0]!.splice(0, column - 1);
  return `${file}:${line}:${column} ${code} ${lines.map((characters) => characters.join("")).join("\n")}`;
}

test.each(fixtures)("$title", (fixture) => {
  const { files, expected } = unmark(fixture, base.read);
  const { diagnostics } = base.compile(files);
  const found = diagnostics.map((it) => markOf(it, files[it.file] ?? base.read(it.file)));
  expect(found.sort()).toEqual(expected);
  if (diagnostics.length > 0) expect(base.render(diagnostics, files)).toMatchSnapshot();
});

test("every code has a fixture here, or is provoked by the tests of the stage that gives it", () => {
  const folders = [
    ...readdirSync(join(repository, "packages")).map((name) => `packages/${name}`),
    "e2e",
    "conformance",
  ];
  const tests = folders
    .flatMap((folder) => listFiles(join(repository, folder)).map((path) => join(repository, folder, path)))
    .filter((path) => /\.(?:test\.ts|snap)$/.test(path))
    .map((path) => readFileSync(path, "utf8"))
    .join("\n");
  expect(Object.keys(catalogue).filter((code) => !markedCodes.has(code) && !tests.includes(code))).toEqual(
    [],
  );
});
