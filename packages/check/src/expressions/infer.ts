// Finds the type of each expression and value, reporting the mistakes inside it on the way.
import { api, BOOL, COLOR, type Declared, type Part, type Type, UNIT_TYPES } from "@paxc/pax/language";
import type { Expression, Group, Range, Ternary, Value } from "@paxc/syntax";
import type { Context } from "../context.ts";
import type { Scope } from "../scope.ts";
import { typeOfTrack } from "../template/tracks.ts";
import { typeOfCall, typeOfColorCall } from "./calls.ts";
import { expectCondition, expectKinds, expectValue } from "./expect.ts";
import { typeOfGradient } from "./gradients.ts";
import { typeOfObject } from "./objects.ts";
import { typeOfInfix, typeOfPrefix } from "./operators.ts";
import { typeOfReference, typeOfVariable } from "./variables.ts";

/** Where an expression stands. */
export interface Site {
  readonly context: Context;
  readonly scope: Scope;
  /** The type of the property that is being set, which `$base` reads. Absent outside a property's value. */
  readonly property?: Declared;
}

/** A value with the place where a mistake in its type is shown: inside its braces, if it has any. */
export function partOf(node: Expression | Value, site: Site): Required<Part> {
  return { type: infer(node, site), span: node.kind === "braced" ? node.expression.span : node.span };
}

export function infer(node: Expression | Value, site: Site): Type {
  return site.context.project.types.record(node, typeOf(node, site));
}

function typeOf(node: Expression | Value, site: Site): Type {
  switch (node.kind) {
    case "number":
      if (node.unit) return UNIT_TYPES[node.unit.text];
      return {
        kind: "number",
        form: node.digits.includes(".") ? "f64" : "i64",
        constant: Number(node.digits) || 0,
      };
    case "string":
      return { kind: "string", constant: node.text };
    case "boolean":
      return BOOL;
    case "named-color":
    case "color":
      return COLOR;
    case "option":
      return node.value ? { kind: "option", some: partOf(node.value, site) } : { kind: "option" };
    case "tuple":
    case "list":
    case "tuple-expression":
    case "list-expression":
      return { kind: "tuple", items: node.items.map((item) => partOf(item, site)) };
    case "object":
    case "object-expression":
      return typeOfObject(node, site);
    case "enum":
    case "call":
      return typeOfCall(node, site);
    case "color-call":
      return typeOfColorCall(node, site);
    case "braced":
      return infer(node.expression, site);
    case "reference":
      return typeOfReference(node, site);
    case "variable":
      return typeOfVariable(node, site);
    case "prefix":
      return typeOfPrefix(node, site);
    case "infix":
      return typeOfInfix(node, site);
    case "ternary":
      return typeOfTernary(node, site);
    case "group":
      return typeOfGroup(node, site);
    case "range":
      return typeOfRange(node, site);
    case "gradient":
      return typeOfGradient(node, site);
    case "inline-timeline":
      return typeOfTrack(node.entries, site);
  }
}

function typeOfTernary({ condition, whenTrue, whenFalse }: Ternary, site: Site): Type {
  expectCondition(condition, site);
  return { kind: "either", options: [partOf(whenTrue, site), partOf(whenFalse, site)] };
}

function typeOfGroup({ inner, unit }: Group, site: Site): Type {
  if (!unit) return infer(inner, site);
  expectValue(site.context, partOf(inner, site), api.NUMERIC, { subject: `the unit \`${unit.text}\`` });
  return UNIT_TYPES[unit.text];
}

function typeOfRange({ from, to }: Range, site: Site): Type {
  for (const end of [from, to]) {
    expectKinds(site.context, partOf(end, site), ["number"], "each end of a range must be a number");
  }
  return { kind: "range" };
}
