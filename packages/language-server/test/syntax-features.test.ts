import { expect, test } from "@jest/globals";
import { parse } from "@paxc/syntax";
import { colorsIn, formatColor } from "../src/colors.ts";
import { documentSymbolsOf } from "../src/document-symbols.ts";
import { documentOf, pathOf, rangeOfPlace } from "../src/positions.ts";
import { templateSpans } from "../src/templates.ts";

const treeOf = (text: string) => parse({ path: "a.pax", text }).tree;

test.each([
  ["WHITE", ["rgb(255, 255, 255)"]],
  ["rgb(255, 0, 51)", ["rgb(255, 0, 51)"]],
  ["rgba(100%, 0, 999, 20%)", ["rgba(255, 0, 255, 51)"]],
  ["hsl(120deg, 100%, 50%)", ["rgb(0, 255, 0)"]],
  ["{dark ? rgb(0, 0, 0) : rgb(9, 9, 9)}", ["rgb(0, 0, 0)", "rgb(9, 9, 9)"]],
  ["{rgb(red, 0, 0)}", []],
])("the swatches of %s", (value, colors) => {
  expect(colorsIn(treeOf(`<Dot fill=${value}/>`)).map(({ color }) => formatColor(color))).toEqual(colors);
});

test("document symbols nest as the template does", () => {
  const text = `// A note
<Group id=card>
  for row in rows { <Dot/> }
  if open { slot(0) }
</Group>
@settings { .big { width: 5px } }`;
  const document = documentOf(text);
  const names = (symbols) =>
    symbols.flatMap(({ name, children }) => [name, ...names(children).map((it) => `  ${it}`)]);
  const symbols = documentSymbolsOf(treeOf(text).items, document);
  expect(names(symbols)).toEqual([
    "Group #card",
    "  for row in rows",
    "    Dot",
    "  if open",
    "    slot(0)",
    "@settings",
    "  .big",
  ]);
  expect(document.getText(symbols[0].selectionRange)).toBe("Group");
});

test("a Rust file's templates are the inlined ones", () => {
  const text = "// #[inlined(<No/>)]\n#[pax] #[inlined(<Dot/>)] struct A;";
  expect(templateSpans("a.rs", text).map(({ start, end }) => text.slice(start, end))).toEqual(["<Dot/>"]);
});

test("columns in characters become columns in UTF-16 units", () => {
  const document = documentOf("a\n😀😀 name\n");
  expect(document.getText(rangeOfPlace(document, { line: 2, column: 4, endLine: 2, endColumn: 8 }))).toBe(
    "name",
  );
});

test("a file that was never saved has a path, and an untitled document has none", () => {
  expect(pathOf("file:///no%20such/folder/a.pax")).toBe("/no such/folder/a.pax");
  expect(pathOf("untitled:1")).toBeUndefined();
});
