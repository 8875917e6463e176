import { expect, test } from "@jest/globals";
import { TextDocument } from "vscode-languageserver-textdocument";
import { documentOf, rangeOfPlace } from "../src/positions.ts";
import { fixesFor } from "../src/quick-fixes.ts";
import { snapshotOf, TEMPLATE } from "./project.ts";

/** The template after each of the fixes for its only diagnostic. */
function fixed(text: string, overrides = {}): string[] {
  const [snapshot, document] = [snapshotOf({ [TEMPLATE]: text }), documentOf(text)];
  const current = snapshot.diagnostics();
  expect(current).toHaveLength(1);
  const diagnostic = { ...current[0], ...overrides };
  const fixes = fixesFor(
    snapshot,
    document,
    { diagnostic, range: rangeOfPlace(document, diagnostic) },
    current,
  );
  return fixes.map(({ edits }) => TextDocument.applyEdits(document, edits));
}

test("an error can be corrected, but not allowed", () => {
  expect(fixed("<Bagde/>")).toEqual(["<Badge/>"]);
});

test("a warning can also be allowed, by a comment above its tag", () => {
  expect(fixed("  <Badge\n    levle=1\n  />")).toEqual([
    "  <Badge\n    level=1\n  />",
    "  // paxc-allow: unknown-property\n  <Badge\n    levle=1\n  />",
  ]);
});

test("a tag is corrected at both ends", () => {
  expect(fixed("<Bagde></Bagde>")).toEqual(["<Badge></Badge>"]);
});

test("the wording of a hint has no bearing on the fixes", () => {
  expect(fixed("<Bagde/>", { hint: "did you mean `Nothing`?" })).toEqual(["<Badge/>"]);
});

test("a warning that Cargo.toml allows is not reported", () => {
  expect(
    snapshotOf({ [TEMPLATE]: "<Badge levle=1/>" }, { allow: ["unknown-property"] }).diagnostics(),
  ).toEqual([]);
});
