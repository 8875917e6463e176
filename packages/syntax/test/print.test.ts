import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { parse, print } from "../src/index.ts";
import { withoutSpans } from "./support.ts";
import { templates } from "./templates.ts";

const SEEDED = { seed: 39, numRuns: 300 };

const damaged = fc
  .tuple(templates, fc.nat(), fc.nat(2), fc.constantFrom(...'{}()[]<>/"@:=.,-% 1a“\n', ""))
  .map(
    ([text, place, removed, inserted]) =>
      text.slice(0, place % text.length) + inserted + text.slice((place % text.length) + removed),
  );

function expectToSurvivePrinting(text: string): void {
  const { tree } = parse(text);
  const again = parse(print(tree));
  expect(again.diagnostics).toEqual([]);
  expect(withoutSpans(again.tree)).toEqual(withoutSpans(tree));
}

test("prints one node or setting to a line, and keeps comments", () => {
  const text = "<A x = {a+ 1}>if b{// why\n<B/>}</A>@settings{.c{y=1 /* one */}}";
  expect(print(parse(text).tree)).toBe(
    [
      "<A x={a + 1}>",
      "    if b {",
      "        // why",
      "        <B/>",
      "    }",
      "</A>",
      "@settings {",
      "    .c {",
      "        y: 1,",
      "        /* one */",
      "    }",
      "}",
      "",
    ].join("\n"),
  );
});

test("adds no space where Pax cannot read one", () => {
  expect(print(parse("<A x={pair.0+1}/>").tree)).toBe("<A x={pair.0+ 1}/>\n");
});

test("a printed template parses to the same tree", () => {
  fc.assert(
    fc.property(templates, (text) => {
      expect(parse(text).diagnostics).toEqual([]);
      expectToSurvivePrinting(text);
    }),
    SEEDED,
  );
});

test("a damaged template gives a few errors, or a tree that can be printed", () => {
  fc.assert(
    fc.property(damaged, (text) => {
      const { diagnostics } = parse(text);
      if (diagnostics.length === 0) expectToSurvivePrinting(text);
      expect(diagnostics.length).toBeLessThan(20);
    }),
    SEEDED,
  );
});
