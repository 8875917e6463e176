import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { importSvg } from "@paxc/svg";
import { accepted, paxDrawings } from "./oracle/index.ts";
import { arbitraryDrawing, DRAWINGS, DRAWINGS_BEYOND_PAX, FAULTY_DRAWINGS } from "./drawings.ts";

const path = "assets/drawing.svg";

function expectPaxTemplates(texts: string[]): void {
  const templates = paxDrawings(texts, path).map((verdict) => accepted(verdict).template);
  texts.forEach((text, index) => expect(importSvg({ path, text }).template).toBe(templates[index]));
}

describe("#[svg] gives Pax's template", () => {
  test.each(Object.entries(DRAWINGS))("for %s", (_, text) => expectPaxTemplates([text]));

  test("for arbitrary paths", () =>
    expectPaxTemplates(fc.sample(arbitraryDrawing, { seed: 3, numRuns: 200 })));
});

test.each(Object.entries(FAULTY_DRAWINGS))("like Pax, #[svg] refuses %s", (_, text) => {
  expect(paxDrawings([text], path)[0]).toHaveProperty("rejects");
  expect(importSvg({ path, text })).toMatchObject({
    template: undefined,
    diagnostics: [{ severity: "error" }],
  });
});

test.each(Object.entries(DRAWINGS_BEYOND_PAX))("unlike Pax, #[svg] takes %s", (_, text) => {
  expect(paxDrawings([text], path)[0]).toHaveProperty("rejects");
  expect(importSvg({ path, text }).template).toContain("<Group");
});
