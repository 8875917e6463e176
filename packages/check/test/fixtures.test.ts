import { formatDiagnostic } from "@paxc/diagnostics";
import { expect, test } from "@jest/globals";
import { fixtures, marksOf, unmark } from "./fixtures.ts";
import { baseFiles, diagnosticsWith } from "./stand-in.ts";

test("the base project has no diagnostic", () => {
  expect(diagnosticsWith({})).toEqual([]);
});

test.each(fixtures)("$title", (fixture) => {
  const { files, expected } = unmark(fixture, (path) => baseFiles[path]!);
  const sources = { read: (path: string) => (files[path] ?? baseFiles[path])! };
  const diagnostics = diagnosticsWith(files);
  expect(marksOf(diagnostics, sources.read)).toEqual(expected);
  const rendered = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { sources }));
  if (diagnostics.length > 0) expect(rendered.join("\n\n")).toMatchSnapshot();
});
