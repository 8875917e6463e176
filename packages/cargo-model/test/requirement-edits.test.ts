import { applyEdits } from "@paxc/diagnostics";
import { expect, test } from "@jest/globals";
import { requirementEdits } from "../src/requirement-edits.ts";

function edited(text: string): string {
  const file = { path: "Cargo.toml", text };
  const version = (requirement: string) => (requirement === "1" ? "2" : undefined);
  return applyEdits(
    file,
    requirementEdits(file, { concerns: (key) => key === "kit", version, removedFeatures: ["old", "older"] }),
  );
}

test.each([
  ['[dependencies]\nkit = "1"\nother = "1"', '[dependencies]\nkit = "2"\nother = "1"'],
  ["[workspace.dependencies.kit]\nversion = '1'", '[workspace.dependencies.kit]\nversion = "2"'],
  [
    '[target.x.dependencies]\nkit = { version = "1", features = ["old", "older", "new"] }',
    '[target.x.dependencies]\nkit = { version = "2", features = ["new"] }',
  ],
  ['[features]\na = ["kit?/old", "other/old"]', '[features]\na = ["other/old"]'],
  ['[features]\na = [\n  "kit/old",\n  "kit/older",\n  "b",\n]', '[features]\na = [\n  "b",\n]'],
  ['[features]\na = ["kit/old" # why\n, "b"]', '[features]\na = [ # why\n "b"]'],
  ['[package.metadata.dependencies]\nkit = "1"', '[package.metadata.dependencies]\nkit = "1"'],
])("%j", (text, expected) => {
  expect(edited(text)).toBe(expected);
});
