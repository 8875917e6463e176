// The functions that the engine registers itself.
import type { Declared, Signature } from "../../types/declared.ts";
import { numberOf, UNKNOWN, type Type } from "../../types/type.ts";
import { CHANNEL, COLOR, TRANSFORM } from "./api-types.ts";
import { combinedNumber } from "./operators.ts";
import { ROTATION, scalar, SIZE } from "./scalars.ts";

export interface Callable extends Signature {
  readonly result: (args: readonly Type[]) => Type;
}

export type Functions = ReadonlyMap<string, Callable>;

const giving = (result: Declared, ...parameters: Declared[]): Callable => ({
  parameters,
  result: () => result.value,
});

// `Math` converts nothing.
const NUMBER = scalar("number", UNKNOWN, ["number"], { unwraps: false });
const LIST = scalar("Vec<_>", UNKNOWN, ["list", "tuple"], { unwraps: false });

const extreme: Callable = {
  parameters: [NUMBER, NUMBER],
  result: ([left, right]) =>
    left?.kind === "number" && right?.kind === "number" ? combinedNumber(left, right) : numberOf("any"),
};

export const COLOR_FUNCTIONS: Functions = new Map([
  ["rgb", giving(COLOR, CHANNEL, CHANNEL, CHANNEL)],
  ["rgba", giving(COLOR, CHANNEL, CHANNEL, CHANNEL, CHANNEL)],
  ["hsl", giving(COLOR, ROTATION, CHANNEL, CHANNEL)],
  ["hsla", giving(COLOR, ROTATION, CHANNEL, CHANNEL, CHANNEL)],
]);

export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, Functions> = new Map([
  [
    "Math",
    new Map([
      ["min", extreme],
      ["max", extreme],
      ["len", { parameters: [LIST], result: () => numberOf("usize") }],
    ]),
  ],
  ["Color", COLOR_FUNCTIONS],
  [
    "Transform2D",
    new Map([
      ["rotate", giving(TRANSFORM, ROTATION)],
      ["scale", giving(TRANSFORM, SIZE, SIZE)],
      ["translate", giving(TRANSFORM, SIZE, SIZE)],
      ["anchor", giving(TRANSFORM, SIZE, SIZE)],
    ]),
  ],
]);

/** The engine's own types that have functions, including those whose calls are checked as variants. */
export const TYPES_WITH_FUNCTIONS = [...BUILT_IN_FUNCTIONS.keys(), "Material", "Vector3", "Transform2"];
