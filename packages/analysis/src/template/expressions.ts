import { isLayerType, LAYER } from "@paxc/pax/language";
import type { Accessor, Expression, Field, Unit, Variable } from "@paxc/syntax";
import type { ExpressionInfo, PaxAccessor, PaxExpression, PaxPrimary, PaxUnit } from "@paxc/pax";
import { lowerConstant, scopeAndName } from "./constants.ts";
import { dependenciesOf } from "./dependencies.ts";
import type { Lowering } from "./lowering.ts";
import { lowerUnsigned } from "./numbers.ts";

// prettier-ignore
const UNITS: Record<Unit, PaxUnit> = {
  "%": "Percent", px: "Pixels", rad: "Radians", deg: "Degrees", ms: "Milliseconds", s: "Seconds", f: "Frames",
};

export function lowerExpression(lowering: Lowering, node: Expression): ExpressionInfo {
  const expression = lowerTree(lowering, node);
  const info = { expression, dependencies: dependenciesOf(expression) };
  lowering.expressions.set(info, node.span);
  return info;
}

function lowerTree(lowering: Lowering, node: Expression): PaxExpression {
  const lower = (part: Expression): PaxExpression => lowerTree(lowering, part);
  switch (node.kind) {
    case "prefix":
      return { Prefix: { operator: { name: node.operator.text }, rhs: lower(node.operand) } };
    case "infix": {
      const operands = { lhs: lowerTree(lowering, node.left), rhs: lowerTree(lowering, node.right) };
      const name = node.operator.text;
      return name === "??" ? { NullCoalesce: operands } : { Infix: { operator: { name }, ...operands } };
    }
    case "ternary":
      return {
        Ternary: {
          condition: lower(node.condition),
          then_branch: lower(node.whenTrue),
          else_branch: lower(node.whenFalse),
        },
      };
    case "group":
      return { Primary: { Grouped: [lower(node.inner), node.unit && UNITS[node.unit.text]] } };
    case "call":
      return {
        Primary: {
          FunctionOrEnum: [...scopeAndName(node.path, node.args !== null), node.args?.map(lower) ?? []],
        },
      };
    case "color-call":
      return { Primary: { FunctionOrEnum: ["Color", node.space.text, node.args.map(lower)] } };
    case "object-expression": {
      const object: PaxExpression = {
        Primary: { Object: node.fields.map((field) => [keyOf(lowering, field), lower(field.value)]) },
      };
      const type = node.type?.text;
      return isLayerType(type) ? { Primary: { FunctionOrEnum: [type, LAYER, [object]] } } : object;
    }
    case "tuple-expression":
      return { Primary: { Tuple: node.items.map(lower) } };
    case "list-expression":
      return { Primary: { List: node.items.map(lower) } };
    case "range":
      return { Primary: { Range: [lower(node.from), lower(node.to)] } };
    case "variable":
      return { Primary: lowerVariable(lowering, node) };
    default:
      return { Primary: { Literal: lowerConstant(lowering, node) } };
  }
}

/** Pax keeps the space before a field's colon in its name. */
function keyOf(lowering: Lowering, { name, value }: Field): string {
  return /^[^:=]*/.exec(lowering.textOf({ start: name.span.start, end: value.span.start }))![0];
}

function lowerVariable(lowering: Lowering, node: Variable): PaxPrimary {
  let name = node.name.text;
  let accessors = node.accessors;
  if (!node.receiver && (name === "self" || name === "this")) {
    const [first] = accessors;
    if (!first)
      lowering.report(
        "invalid-value",
        node.span,
        `\`${name}\` is not a value by itself`,
        `name a property: \`${name}.title\``,
      );
    const index = first?.kind === "index" ? lowering.textOf(first.index.span) : null;
    // Pax drops `self` here too, and takes the text of the index for the name.
    if (index !== null && (node.global || !/^-?[\d\s]+$/.test(index)))
      [name, accessors] = [index, accessors.slice(1)];
  }
  return {
    Identifier: [
      { name: node.global ? `$${name}` : name },
      accessors.map((accessor) => lowerAccessor(lowering, accessor)),
    ],
  };
}

function lowerAccessor(lowering: Lowering, accessor: Accessor): PaxAccessor {
  switch (accessor.kind) {
    case "member":
      return { Struct: accessor.name.text };
    case "index":
      return { List: lowerTree(lowering, accessor.index) };
    case "position": {
      const position = lowerUnsigned(lowering, accessor.position, 0xffff_ffffn);
      if (position === null)
        lowering.report("invalid-number", accessor.position.span, "no tuple has this position");
      return { Tuple: Number(position) };
    }
  }
}
