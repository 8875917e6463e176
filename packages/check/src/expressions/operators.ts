import { replacing, wordsOf } from "@paxc/diagnostics";
import {
  type Arithmetic,
  BOOL,
  isInteger,
  isReversed,
  isUnsigned,
  mayBeEqual,
  negationOf,
  type Part,
  resultOf,
  takesOperand,
  type Type,
  UNKNOWN,
} from "@paxc/pax/language";
import type { Infix, Prefix } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { alternativesOf, oneOf } from "../types/alternatives.ts";
import { typed, typeName } from "../types/describe.ts";
import { conditionHint, variantNamed } from "./hints.ts";
import { infer, partOf, type Site } from "./infer.ts";

/** Each distinct type that an operand may have. */
function optionsOf(type: Type): Type[] {
  return type.kind === "either"
    ? alternativesOf({ type: oneOf([type]) }).map((option) => option.type)
    : [type];
}

export function typeOfPrefix({ operator, operand }: Prefix, site: Site): Type {
  const { context } = site;
  const options = optionsOf(infer(operand, site));
  const text = () => context.textOf(operand.span);
  const results = options.map((type) => {
    if (type.kind === "unknown") return operator.text === "!" ? BOOL : UNKNOWN;
    const result = operator.text === "-" ? negationOf(type) : type.kind === "bool" ? BOOL : undefined;
    if (!result) {
      const hint = operator.text === "!" ? wordsOf(conditionHint(type, text())) : undefined;
      const message = `\`${operator.text}\` cannot be applied to \`${typeName(type)}\``;
      context.report("invalid-operands", operator.span, message, { hint });
    } else if (type.kind === "number" && isUnsigned(type)) {
      context.report(
        "negated-unsigned",
        operator.span,
        `\`-\` panics on \`${text()}\`, which is \`${type.form}\``,
        {
          hint: `subtract it: \`0 - ${text()}\``,
        },
      );
    } else if (type.kind === "percent") {
      context.report("negated-percentage", operator.span, "`-` turns a percentage into a plain number", {
        hint: `subtract it: \`0% - ${text()}\``,
      });
      return UNKNOWN;
    }
    return result ?? UNKNOWN;
  });
  return oneOf(results);
}

export function typeOfInfix(node: Infix, site: Site): Type {
  const [left, right] = [partOf(node.left, site), partOf(node.right, site)];
  const operator = node.operator.text;
  if (operator === "??") return typeOfFallback(node, left, right, site.context);
  if (operator === "==" || operator === "!=")
    return typeOfEquality(node, left.type, right.type, site.context);
  return typeOfArithmetic(node, operator, left.type, right.type, site.context);
}

function typeOfFallback(node: Infix, left: Required<Part>, right: Part, context: Context): Type {
  const options = alternativesOf(left);
  if (options.every(({ type }) => type.kind !== "option" && type.kind !== "unknown")) {
    const message = `\`??\` never falls back, because \`${typeName(left.type)}\` is not an \`Option\``;
    context.report("needless-fallback", node.operator.span, message);
    return left.type;
  }
  const present = options.flatMap((option): Part[] => {
    if (option.type.kind !== "option") return [option];
    return option.type.some ? [{ span: left.span, ...option.type.some }] : [];
  });
  return { kind: "either", options: [...present, right] };
}

function typeOfEquality(node: Infix, leftType: Type, rightType: Type, context: Context): Type {
  const { operator, left, right } = node;
  const rights = optionsOf(rightType);
  if (optionsOf(leftType).some((one) => rights.some((other) => mayBeEqual(one, other)))) return BOOL;
  const outcome = operator.text === "==" ? "false" : "true";
  const names = `\`${typeName(leftType)}\` and \`${typeName(rightType)}\``;
  const optional = [leftType, rightType].findIndex((type) => type.kind === "option" && type.some);
  const hint =
    optional < 0 ? undefined : `unwrap it first: \`(${context.textOf([left, right][optional]!.span)} ?? …)\``;
  const message = `\`${operator.text}\` is always ${outcome} here, because ${names} are never equal`;
  const [one, other] = leftType.kind === "enum" ? [leftType, rightType] : [rightType, leftType];
  const variant =
    one.kind === "enum" && other.kind === "string" && variantNamed(other.constant ?? "", one.declared);
  context.report("invalid-operands", operator.span, message, {
    hint: variant
      ? replacing("write", variant, { span: (leftType.kind === "enum" ? right : left).span })
      : (hint ?? operandTypes(node, leftType, rightType, context)),
  });
  return BOOL;
}

const GIVES_BOOL = ["<", "<=", ">", ">=", "&&", "||"];

function typeOfArithmetic(
  node: Infix,
  operator: Arithmetic,
  leftType: Type,
  rightType: Type,
  context: Context,
): Type {
  const [lefts, rights] = [optionsOf(leftType), optionsOf(rightType)];
  const fallback = GIVES_BOOL.includes(operator) ? BOOL : UNKNOWN;
  const suits = (left: Type, right: Type) => {
    if (left.kind === "unknown")
      return right.kind === "unknown" || takesOperand(operator, "right", right.kind);
    return right.kind === "unknown"
      ? takesOperand(operator, "left", left.kind)
      : !!resultOf(operator, left, right);
  };
  // Two ternaries may share a condition, so a branch is at fault only if it suits nothing on the other side.
  const badLeft = lefts.find((left) => !rights.some((right) => suits(left, right)));
  const badRight = rights.find((right) => !lefts.some((left) => suits(left, right)));
  if (badLeft || badRight) {
    const [left, right] = [badLeft ?? lefts[0]!, badRight ?? rights[0]!];
    const operands = [left, right]
      .filter(({ kind }) => kind !== "unknown")
      .map((type) => `\`${typeName(type)}\``);
    const message = `\`${operator}\` cannot be applied to ${operands.join(" and ")}`;
    context.report("invalid-operands", node.operator.span, message, {
      hint: operandsHint(node, left, right, context) ?? operandTypes(node, leftType, rightType, context),
    });
    return fallback;
  }
  if (lefts.length === 1 && rights.length === 1)
    checkOperands(node, operator, lefts[0]!, rights[0]!, context);
  if ([...lefts, ...rights].some(({ kind }) => kind === "unknown")) return fallback;
  return oneOf(lefts.flatMap((left) => rights.flatMap((right) => resultOf(operator, left, right) ?? [])));
}

/** Operands that the operator takes, but not to the effect that they seem to have. */
function checkOperands(node: Infix, operator: Arithmetic, left: Type, right: Type, context: Context): void {
  if (isReversed(operator, left, right)) {
    const [first, second] = [context.textOf(node.left.span), context.textOf(node.right.span)];
    const hint =
      operator === "-"
        ? `give both a unit: \`(${first})px - ${second}\``
        : "divide plain numbers, then add the unit";
    const message = `the engine computes this as \`${second} ${operator} ${first}\`, because the size comes second`;
    context.report("reversed-operands", node.operator.span, message, { hint });
  }
  if (operator === "^" && left.kind === "number" && isInteger(left) && right.kind === "number") {
    if (isInteger(right) && right.constant! < 0) {
      const hint = `make it a float: \`${right.constant}.0\``;
      context.report(
        "value-out-of-range",
        node.right.span,
        "an integer to a negative integer power overflows",
        { hint },
      );
    }
  }
  if ((operator === "/" || operator === "%%") && right.kind === "number" && right.constant === 0) {
    const panics = left.kind === "number" && isInteger(left) && isInteger(right);
    const message = `division by zero, which ${panics ? "panics" : "has no finite result"}`;
    context.report("division-by-zero", node.right.span, message);
  }
}

function operandTypes(
  { left, right }: Infix,
  leftType: Type,
  rightType: Type,
  context: Context,
): string | undefined {
  const operands = [
    { node: left, type: leftType },
    { node: right, type: rightType },
  ].filter(({ node, type }) => node.kind === "variable" && type.kind !== "unknown");
  return operands.map(({ node, type }) => typed(context.textOf(node.span), type)).join(", and ") || undefined;
}

function operandsHint(node: Infix, left: Type, right: Type, context: Context): string | undefined {
  const operator = node.operator.text;
  const operands = [
    { type: left, text: context.textOf(node.left.span) },
    { type: right, text: context.textOf(node.right.span) },
  ];
  const find = (kind: Type["kind"]) => operands.find(({ type }) => type.kind === kind);
  if (operator === "&&" || operator === "||") {
    const wrong = operands.find(({ type }) => type.kind !== "bool" && type.kind !== "unknown");
    return wrong && wordsOf(conditionHint(wrong.type, wrong.text));
  }
  if (find("option")) return `say what \`None\` gives: \`(${find("option")!.text} ?? …)\``;
  if (find("string") && find("bool")) return `choose the words: \`(${find("bool")!.text} ? "yes" : "no")\``;
  if (find("list")) return `its length is \`Math::len(${find("list")!.text})\``;
  if (left.kind === "bool" && node.left.kind === "infix")
    return "comparisons do not chain; join them with `&&`";
  const units = operands.map(({ text }) => /^([\d.]+|\(.*\))(%|px|deg|rad|ms|s|f)$/.exec(text));
  const unit = units.find((match) => match)?.[2];
  if (!unit || !find("number") || GIVES_BOOL.includes(operator)) return undefined;
  const [first, second] = operands.map(({ text }, at) => units[at]?.[1] ?? text);
  return `compute with plain numbers, then add the unit: \`(${first} ${operator} ${second})${unit}\``;
}
