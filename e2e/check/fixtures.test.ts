// The checker's fixtures, against the real pax-std. Its own tests run them against a stand-in, and hold the wording.
import { catalogue } from "@paxc/diagnostics";
import { expect, test } from "@jest/globals";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fixtures, markedCodes, marksOf, unmark } from "../../packages/check/test/fixtures.ts";
import { listFiles } from "../support/files.ts";
import { repository } from "../support/paxc.ts";
import { useBaseProject } from "./support.ts";

const base = useBaseProject();

test.each(fixtures)("$title", (fixture) => {
  const { files, expected } = unmark(fixture, base.read);
  const { diagnostics } = base.compile(files);
  expect(marksOf(diagnostics, (path) => files[path] ?? base.read(path))).toEqual(expected);
});

test("every code has a fixture, or is provoked by the tests of the stage that gives it", () => {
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
