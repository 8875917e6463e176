// The engine's arithmetic. An operation that has no result here logs a warning and gives 0.
import { BOOL, isInteger, numberOf, PERCENT, ROTATION, SIZE, STRING } from "../../types/type.ts";
import type { Kind, NumberType, Type } from "../../types/type.ts";

type Results = Readonly<Partial<Record<`${Kind} ${Kind}`, Type | "number">>>;

const ORDERED: Results = { "number number": BOOL, "string string": BOOL, "bool bool": BOOL };
const SCALED: Results = { "number number": "number", "size number": SIZE, "number size": SIZE };
const SUMMED: Results = {
  ...SCALED,
  "size size": SIZE,
  "size percent": SIZE,
  "percent size": SIZE,
  "percent percent": PERCENT,
  "rotation rotation": ROTATION,
};
const COUNTED: Results = { "bool number": "number", "number bool": "number" };

/** The infix operators but for `??`, `==` and `!=`, which take any operands. */
export type Arithmetic = "+" | "-" | "*" | "/" | "%%" | "^" | "<" | "<=" | ">" | ">=" | "&&" | "||";

const RESULTS: Readonly<Record<Arithmetic, Results>> = {
  "+": {
    ...SUMMED,
    ...COUNTED,
    "string string": STRING,
    "string number": STRING,
    "number string": STRING,
    "number percent": SIZE,
    "percent number": SIZE,
  },
  "-": SUMMED,
  "*": { ...SCALED, ...COUNTED, "bool percent": PERCENT, "percent bool": PERCENT },
  "/": SCALED,
  "%%": { "number number": "number" },
  "^": { "number number": "number" },
  "<": ORDERED,
  "<=": ORDERED,
  ">": ORDERED,
  ">=": ORDERED,
  "&&": { "bool bool": BOOL },
  "||": { "bool bool": BOOL },
};

/** Two integers give an `i64`, and a float makes it an `f64`. A boolean counts as an integer. */
export function combinedNumber(left: Type, right: Type): NumberType {
  const numbers = [left, right].filter((type) => type.kind === "number");
  if (numbers.every(isInteger)) return numberOf("i64");
  return numberOf(numbers.some((type) => !isInteger(type) && type.form !== "any") ? "f64" : "any");
}

export function resultOf(operator: Arithmetic, left: Type, right: Type): Type | undefined {
  const result = RESULTS[operator][`${left.kind} ${right.kind}`];
  return result === "number" ? combinedNumber(left, right) : result;
}

/** Whether the operator has any use for this kind, on this side. */
export function takesOperand(operator: Arithmetic, side: "left" | "right", kind: Kind): boolean {
  return Object.keys(RESULTS[operator]).some((pair) => pair.split(" ")[side === "left" ? 0 : 1] === kind);
}

/** The engine computes `size - number` and `size / number` whichever stands first. */
export function isReversed(operator: Arithmetic, left: Type, right: Type): boolean {
  return (operator === "-" || operator === "/") && left.kind === "number" && right.kind === "size";
}

export function negationOf(operand: Type): Type | undefined {
  switch (operand.kind) {
    case "number":
      return operand.constant === undefined ? operand : { ...operand, constant: -operand.constant };
    case "size":
    case "rotation":
      return operand;
    // The engine drops the unit.
    case "percent":
      return numberOf("any");
    default:
      return undefined;
  }
}

/** Values of different kinds are never equal: `==` converts nothing. */
export function mayBeEqual(left: Type, right: Type): boolean {
  if (left.kind === "unknown" || right.kind === "unknown") return true;
  if (left.kind === "enum" && right.kind === "enum") return left.name === right.name;
  return family(left) === family(right);
}

function family({ kind }: Type): Kind {
  return kind === "tuple" ? "list" : kind === "struct" ? "object" : kind;
}
