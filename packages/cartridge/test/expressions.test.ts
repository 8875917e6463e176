// What each kind of expression becomes. e2e/expressions runs such closures against the engine's interpreter.
import { expect, test } from "@jest/globals";
import { originOfLine, withoutOrigins } from "../src/index.ts";
import { cartridgeOf } from "./project.ts";

const release = (template: string) => cartridgeOf(template, {}, { profile: "release" });
const closuresOf = (template: string) =>
  [...release(template).bindings.app.matchAll(/^ {8}Some\((.*)\)$/gm)].map(([, body]) => body);

// prettier-ignore
test.each([
  ["count + 1", "boxed(it.get::<usize>(0)? as i64 + 1_i64)"],
  ["count / ratio", "boxed(it.get::<usize>(0)? as f64 / it.get::<f64>(1)?)"],
  ["(offset + 1) * offset", "boxed((it.get::<i64>(0)? + 1_i64) * it.get::<i64>(0)?)"],
  ["offset %% (2 + 3)", "boxed(it.get::<i64>(0)? % 5_i64)"],
  ["offset ^ 2", "boxed(i64::pow(it.get::<i64>(0)?, 2_i64 as u32))"],
  ["-offset", "boxed(-it.get::<i64>(0)?)"],
  // The engine panics on these, and rustc would refuse them as Rust's own arithmetic.
  ["-count", "-it.value(0)?"],
  ["offset / 0", "boxed(it.get::<i64>(0)? / it.get::<i64>(1)?)"],
  ["ratio == 0.5 && !on", "boxed(near(it.get::<f64>(0)?, 0.5_f64) && !it.get::<bool>(1)?)"],
  ["count < 3", "boxed((it.get::<usize>(0)? as i64) < 3_i64)"],
  ["on ? ratio : 1.0", "if it.get::<bool>(0)? { it.value(1)? } else { boxed(1_f64) }"],
  ['note ?? "none"', "match present(it.value(0)?) { Some(value) => value, None => it.value(1)? }"],
  ["(count)px + 50%", "pixels(it.get::<usize>(0)?) + it.value(1)?"],
  ["row.weight * 2", "boxed(it.get::<f64>(0)? * 2_i64 as f64)"],
  ["rows[count].weight", 'it.part(1, &[index(it.get::<usize>(0)?), Field("weight")])?'],
  ["Math::len(rows)", "boxed(it.count(0, &[])?)"],
  ["Math::max(count, ratio)", "boxed(f64::max(it.get::<usize>(0)? as f64, it.get::<f64>(1)?))"],
  ["App::twice(count)", "boxed(crate::App::twice(it.convert(it.value(0)?)?))"],
])("%s", (expression, rust) => {
  expect(closuresOf(`<Dot size={${expression}}/>`)).toEqual([rust]);
});

test.each(["{1 + 2 * 3}", "{ratio}", "ratio"])("%s needs no closure", (value) => {
  expect(closuresOf(`<Dot size=${value}/>`)).toEqual([]);
});

test("a constant expression is folded in the program", () => {
  expect(release("<Dot size={1 + 2 * 3}/>").programs).toEqual(release("<Dot size={7}/>").programs);
  expect(release("<Dot size={1 + 2 * 3}/>").programs).not.toEqual(release("<Dot size={9}/>").programs);
});

test("expressions that differ only in their names share a closure", () => {
  expect(closuresOf("<Dot size={ratio * 2}/><Dot size={row.weight * 2}/>")).toHaveLength(1);
});

test("an expression that is too large is left to the interpreter, with the reason", () => {
  const { expressions } = release(`<Dot size={ratio + 1}/>\n<Dot size={ratio${" + ratio".repeat(400)}}/>`);
  expect(expressions!.map(({ line, reason }) => [line, reason])).toEqual([
    [1, undefined],
    [2, "it has more than 400 operations"],
  ]);
});

test("a closure names its line, which is no part of what rustc compiles", () => {
  const [first, moved] = ["", "\n\n"].map((gap) => release(`${gap}<Dot size={ratio + 1}/>`).bindings.app);
  const body = moved!.split("\n").findIndex((line) => line.includes("Some(boxed")) + 1;
  expect(originOfLine(moved!, body)).toEqual({ file: "src/lib.pax", line: 3 });
  expect(originOfLine(moved!, 1)).toBeUndefined();
  expect(withoutOrigins(moved!)).toBe(withoutOrigins(first!));
});
