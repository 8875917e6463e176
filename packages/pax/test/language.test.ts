// e2e/check/engine.test.ts asks the real engine whether these tables are right.
import { expect, test } from "@jest/globals";
import { COLOR_NAMES, isColorName } from "../src/index.ts";
import { BOOL, LAYER, layerProblem, numberOf } from "../src/language.ts";
import { PERCENT, resultOf, SIZE, STRING } from "../src/language.ts";

const [usize, f32, any] = [numberOf("usize"), numberOf("f32"), numberOf("any")];

test.each([
  [usize, "+", usize, numberOf("i64")],
  [usize, "/", f32, numberOf("f64")],
  [any, "*", usize, any],
  [BOOL, "*", usize, numberOf("i64")],
  [PERCENT, "+", PERCENT, PERCENT],
  [PERCENT, "-", SIZE, SIZE],
  [STRING, "+", usize, STRING],
  [STRING, "<", STRING, BOOL],
  [SIZE, "*", SIZE, undefined],
  [PERCENT, "/", usize, undefined],
  [usize, "&&", BOOL, undefined],
] as const)("%j %s %j gives %j", (left, operator, right, result) => {
  expect(resultOf(operator, left, right)).toEqual(result);
});

const red = { Color: "RED" };
const width = ["width", { Size: { Pixels: { I64: 1 } } }];

test.each([
  ["Fill", red, undefined],
  ["Fill", { Option: red }, undefined],
  ["Stroke", { Object: [["paint", red], width] }, undefined],
  ["Fill", { Object: [["paint", red], width] }, "there is no field `width`"],
  ["Fill", { String: "#f00" }, "expected a colour or a gradient, found a string"],
  ["Fill", { Enum: ["Stroke", LAYER, [red]] }, "expected a `Fill` or a `Paint`, found a `Stroke`"],
] as const)("a %s of %j is refused with: %s", (layer, value, problem) => {
  expect(layerProblem(value, layer)).toBe(problem);
});

test("the palette's names, and no others, are colours", () => {
  expect([...COLOR_NAMES, "red", "constructor"].filter(isColorName)).toEqual(COLOR_NAMES);
});
