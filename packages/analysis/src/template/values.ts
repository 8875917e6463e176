import type { Comment, ObjectLiteral, Setting, Value } from "@paxc/syntax";
import type { LiteralBlockDefinition, SettingElement, ValueDefinition } from "@paxc/pax";
import { isConstant, lowerConstant } from "./constants.ts";
import { lowerExpression } from "./expressions.ts";
import { lowerGradient } from "./gradients.ts";
import type { Lowering } from "./lowering.ts";
import { lowerTrack } from "./timelines.ts";

export function lowerValue(lowering: Lowering, value: Value): ValueDefinition {
  const lowered = definitionOf(lowering, value);
  lowering.origins.set(lowered, value.kind === "braced" ? value.expression.span : value.span);
  return lowered;
}

function definitionOf(lowering: Lowering, value: Value): ValueDefinition {
  switch (value.kind) {
    case "braced":
      if (value.comment) {
        lowering.report(
          "invalid-value",
          value.comment.span,
          "Pax cannot read a comment inside an expression's braces",
          "move it between elements or between settings",
        );
      }
      return { Expression: lowerExpression(lowering, value.expression) };
    case "reference":
      return { Identifier: { name: lowering.textOf(value.span) } };
    case "gradient":
      return { Gradient: lowerGradient(lowering, value) };
    case "inline-timeline":
      return { Timeline: lowerTrack(lowering, value.entries) };
    case "list": {
      const items = value.items.map((item) => lowerValue(lowering, item));
      const constants = items.flatMap((item) =>
        item !== "Undefined" && "LiteralValue" in item ? [item.LiteralValue] : [],
      );
      return constants.length === items.length ? { LiteralValue: { Vec: constants } } : { List: items };
    }
    case "object":
      return value.type || !isConstant(value)
        ? { Block: lowerBlock(lowering, value) }
        : { LiteralValue: lowerConstant(lowering, value) };
    default:
      return { LiteralValue: lowerConstant(lowering, value) };
  }
}

export function lowerBlock(lowering: Lowering, { type, entries }: ObjectLiteral): LiteralBlockDefinition {
  return {
    explicit_type_pascal_identifier: type && lowering.token(type),
    elements: entries.map((entry) => lowerSetting(lowering, entry)),
  };
}

export function lowerSetting(lowering: Lowering, entry: Setting | Comment): SettingElement {
  return entry.kind === "comment"
    ? lowerComment(lowering, entry)
    : { Setting: [lowering.token(entry.name), lowerValue(lowering, entry.value)] };
}

/** Pax keeps the line break that ends a `//` comment. */
export function lowerComment(lowering: Lowering, { text, span }: Comment): { Comment: string } {
  if (!text.startsWith("//")) return { Comment: text };
  const lineBreak = /^\r\n?/.exec(lowering.textOf({ start: span.end, end: span.end + 2 }))?.[0] ?? "\n";
  return { Comment: text + lineBreak };
}
