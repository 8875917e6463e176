import { compile } from "@paxc/compiler";
import { hasErrors, type Diagnostic } from "@paxc/diagnostics";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { appWith } from "../../compiler/test/project.ts";
import { templates } from "../../syntax/test/templates.ts";
import { check, typeName } from "../src/index.ts";

const RUST = `use pax_kit::*;
pax_kit::runnable! { root: App }
#[pax] #[has_helpers] #[file("lib.pax")]
pub struct App {
    pub count: Property<usize>, pub size: Property<f32>, pub a: Property<Option<String>>,
    pub rows: Property<Vec<Row>>, pub odd: Property<Foreign>, pub any: Property<Numeric>,
}
#[helpers] impl App { pub fn first(rows: Vec<Row>) -> Option<Row> { None } pub fn me() -> Self { todo!() } }
#[pax] pub struct Row { pub cells: Vec<Row>, pub mood: Mood }
#[pax] pub enum Mood { Calm }
#[pax] #[inlined(slot())] pub struct A { pub a: Property<Row>, pub size: Property<Vec<Fill>>, pub count: Property<Paint> }
#[pax] #[inlined(<A/>)] pub struct B { pub a: Property<Mood>, pub size: Property<Option<Size>> }`;

function checked(template: string, rust = RUST) {
  const project = appWith({ "src/lib.rs": rust, "src/lib.pax": template });
  const { analysis } = compile({ ...project, emit: "manifest" });
  const files: Record<string, string> = project.files;
  return { analysis, ...check(analysis, { read: (path) => files[path], list: () => undefined }) };
}

describe("the type of", () => {
  test.each([
    ["count", "usize"],
    ["count + 1", "i64"],
    ["count / 2.0", "f64"],
    ["size * count", "f64"],
    ["any + 1", "Numeric"],
    ["-size", "f32"],
    ["50% + 50%", "Percent"],
    ["50% - 1px", "Size"],
    ["(count)deg", "Rotation"],
    ['a ?? "none"', "String"],
    ['count > 1 ? "many" : count', "String | usize"],
    ["rows[count].cells[0].mood", "Mood"],
    ["App::first(rows)", "Option<Row>"],
    ["App::me()", "App"],
    ["Math::len(rows)", "usize"],
    ["[1, RED]", "[i64, Color]"],
    ["$viewport.portrait", "bool"],
    ["$base", "f64"],
    ["odd.field + 1", "_"],
    ["odd > 1", "bool"],
    ["missing", "_"],
  ])("%s is %s", (expression, name) => {
    const { analysis, types } = checked(`<Dot size={${expression}}/>`);
    const [dot] = analysis.components.find(({ type }) => type.name === "App")!.tree.items;
    const [size] = dot?.kind === "element" ? dot.attributes : [];
    expect(size?.kind === "property" && typeName(types.of(size.value))).toBe(name);
  });
});

test("any template, whole or damaged, is checked, and no place is reported twice", () => {
  const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...'{}()[]<>/"@:=.,-% 1a\n', ""));
  fc.assert(
    fc.property(templates, fc.option(damage), (whole, edit) => {
      const at = edit ? edit[0] % whole.length : 0;
      const text = edit ? whole.slice(0, at) + edit[2] + whole.slice(at + edit[1]) : whole;
      const { analysis, diagnostics } = checked(text);
      const places = (some: readonly Diagnostic[]) =>
        some.map(({ file, line, column }) => `${file}:${line}:${column}`);
      const kept = diagnostics.filter((diagnostic) => analysis.diagnostics.includes(diagnostic));
      const added = places(diagnostics.filter((diagnostic) => !kept.includes(diagnostic)));
      expect(added.filter((place) => places(kept).includes(place))).toEqual([]);
      expect(hasErrors(diagnostics) || !hasErrors(analysis.diagnostics)).toBe(true);
      for (const { message, hint } of diagnostics)
        expect(`${message} ${hint ?? ""}`).not.toMatch(/undefined|NaN/);
    }),
    { seed: 5, numRuns: 300 },
  );
});

describe("the stack holds for", () => {
  test.each([
    ["the longest chain of operators", `<Dot size={count${" + 1".repeat(990)}}/>`],
    ["a chain of ternaries", `<Dot size={${"count == 1 ? 1 : ".repeat(190)}2}/>`],
    ["a chain of fallbacks", `<Dot size={(${"a ?? ".repeat(190)}"") == "" ? 1 : 2}/>`],
    ["the deepest loops", `${"for row in rows { <A>".repeat(95)}<Dot size={count}/>${"</A>}".repeat(95)}`],
  ])("%s", (_, template) => {
    const { diagnostics } = checked(template);
    expect(diagnostics).toEqual([]);
  });

  test("a name that comes down through thousands of components, each used twice", () => {
    const link = (at: number) =>
      `#[pax] #[inlined(<C${at + 1}/> for i in 0..2 { <C${at + 1}/> })] pub struct C${at} {}`;
    const chain = Array.from({ length: 2000 }, (_, at) => link(at)).join("\n");
    const last = "#[pax] #[inlined(<Dot size={count + cuont}/>)] pub struct C2000 {}";
    const { diagnostics } = checked("<C0/>", `${RUST}\n${chain}\n${last}`);
    expect(diagnostics.map(({ message }) => message)).toEqual(["`C2000` has no property `cuont`"]);
  });
});
