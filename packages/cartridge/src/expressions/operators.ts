// Booleans and numbers use Rust's operators. All else goes through the engine's, so has its meaning by construction.
import { BOOL, combinedNumber, isUnsigned, UNKNOWN } from "@paxc/pax/language";
import { binary, type BinaryOperator, call, method, prefix } from "../rust/expression.ts";
import { identifier, path } from "../rust/text.ts";
import { asForm, asTruth, boxed, isNumber, runtime, type Typed } from "./typed.ts";

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const METHODS: Readonly<Record<string, string>> = { "^": "pow", min: "min", max: "max" };

const symbolOf = (operator: string) => (operator === "%%" ? "%" : operator) as BinaryOperator;

export function lowerPrefix(operator: string, operand: Typed): Typed {
  if (operator === "!") return { type: BOOL, code: prefix("!", asTruth(operand)) };
  // The engine panics on an unsigned number.
  return isNumber(operand.type) && !isUnsigned(operand.type)
    ? { type: operand.type, code: prefix("-", operand.code) }
    : { type: UNKNOWN, code: prefix("-", boxed(operand)) };
}

/** `min` and `max` count as operators. */
export function lowerInfix(left: Typed, operator: string, right: Typed): Typed {
  if (operator === "&&" || operator === "||")
    return { type: BOOL, code: binary(asTruth(left), operator, asTruth(right)) };
  if (isNumber(left.type) && isNumber(right.type)) return onNumbers(left, operator, right);
  const areTruths = left.type.kind === "bool" && right.type.kind === "bool";
  if (COMPARISONS.includes(operator)) {
    const [a, b] = areTruths ? [left.code, right.code] : [boxed(left), boxed(right)];
    return { type: BOOL, code: binary(a, symbolOf(operator), b) };
  }
  const [a, b, name] = [boxed(left), boxed(right), METHODS[operator]];
  return { type: UNKNOWN, code: name ? method(a, identifier(name), b) : binary(a, symbolOf(operator), b) };
}

function onNumbers(left: Typed, operator: string, right: Typed): Typed {
  const type = combinedNumber(left.type, right.type);
  const { form } = type;
  const [a, b] = [asForm(left, form), asForm(right, form)];
  if (form === "f64" && operator === "==") return { type: BOOL, code: runtime("near", a, b) };
  if (form === "f64" && operator === "!=") return { type: BOOL, code: prefix("!", runtime("near", a, b)) };
  if (form === "f64" && operator === "^") return { type, code: runtime("power", a, b) };
  const name = METHODS[operator];
  if (name) return { type, code: call(path([form, name]), a, name === "pow" ? asForm(right, "u32") : b) };
  return { type: COMPARISONS.includes(operator) ? BOOL : type, code: binary(a, symbolOf(operator), b) };
}
