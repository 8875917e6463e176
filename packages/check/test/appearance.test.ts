// A fill or a stroke that Pax refuses is an error. A mistake in one that Pax builds is at most a warning.
import { expect, test } from "@jest/globals";
import { baseFiles, diagnosticsWith } from "./stand-in.ts";

const errorsWith = (files: Record<string, string>) =>
  diagnosticsWith(files).filter(({ severity }) => severity === "error");
const errorsIn = (template: string) =>
  errorsWith({ "src/lib.pax": template }).map(({ line, column, code }) => `${line}:${column} ${code}`);

const filled = (value: string) => `<Rectangle fill=${value}/>`;
const STOPS = "[{position: 0%, color: RED}]";
const linear = (start: string, more = "") => `Paint::linearGradient(${start}, [0%, 0%], ${STOPS}${more})`;
const mesh = (point: string) => `Paint::MeshGradient({rows: [[${point}]]})`;

test.each([
  [filled('"#123456"'), ["1:17"]],
  [filled("[RED, [count]]"), ["1:23"]],
  [filled('["a", RED, 1]'), ["1:18", "1:28"]],
  [filled("@timeline {0: RED, 10: 1}"), ["1:40"]],
  ["<Rectangle stroke=Stroke {width: 5%}/>", ["1:34"]],
  ['<Rectangle class="a"/><Rectangle class="a"/>\n@settings { .a { fill: None } }', ["2:24"]],
])("%j is refused at %j", (template, places) => {
  expect(errorsIn(template)).toEqual(places.map((place) => `${place} invalid-appearance`));
});

test.each([
  ["Color::rgb(1, 2, 3, 4)", "Color::rgb(1, 2)"],
  ["Paint::Solid(Some(RED))", "Paint::Solid(RED, RED)"],
  ["Paint::Blend([[RED, 1, 2]])", "Paint::Blend([[RED, Some(1)]])"],
  [linear("[0%, 0%, 0%]"), linear("[0%]")],
  [linear("[Some(0%), 0%]"), linear("Some([0%, 0%])")],
  [linear("[0%, 0%]"), linear("[0%, 0%]", ", 1")],
  [mesh("{position: Some([0%, 0%]), color: RED}"), mesh("{position: [0%, 0%, 0%], color: RED}")],
  [mesh("{color: RED, position: [0%, 0%]}"), mesh("{position: [0%, 0%], color: RED, more: 1}")],
  ["{material: {shine: 1}}", "{shine: 1}"],
  ["{material: Material::glossy(1, 2)}", "{material: Material::emissive(RED, 1, 2)}"],
  ["Fill {paint: {1}}", "Stroke {paint: RED}"],
  ["{1 + 1}", "{1}"],
])("a fill of %s is built, and one of %s is not", (built, refused) => {
  expect(errorsIn(filled(built))).toEqual([]);
  expect(errorsIn(filled(refused))).toEqual([expect.stringContaining("invalid-appearance")]);
});

test("a rule that reaches no fill is not held to one", () => {
  expect(errorsIn("<Group id=a/>\n@settings { #a { fill: None } }")).toEqual([]);
});

test("a shape has no material of its own", () => {
  const root = "pax-std/src/lib.rs";
  const line = "pub mod line { #[pax] #[inlined()] pub struct Line {} } pub use line::*;";
  const files = { [root]: baseFiles[root] + line, "src/lib.pax": "<Line material=Material::Unlit/>" };
  expect(errorsWith(files)).toMatchObject([{ column: 7, code: "invalid-appearance" }]);
});

test("a refusal that the types do not explain has a message of its own", () => {
  expect(errorsWith({ "src/lib.pax": filled(linear("Some([0%, 0%])")) })).toMatchObject([
    { message: "`fill` cannot take this: expected a point such as `[0%, 0%]`, found `Some(…)`" },
  ]);
});

test("a downloaded crate's templates, which get no warnings, are still refused", () => {
  const core = "pax-std/src/core.rs";
  const broken = '#[pax] #[inlined(<Rectangle fill="red" x="far"/>)] pub struct Broken {}';
  const diagnostics = diagnosticsWith({ [core]: baseFiles[core] + broken, "src/lib.pax": "<Broken/>" });
  expect(diagnostics.filter(({ file }) => file === core)).toMatchObject([{ code: "invalid-appearance" }]);
});
