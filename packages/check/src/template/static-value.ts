import type { LoweredTemplate } from "@paxc/analysis";
import type { Span } from "@paxc/diagnostics";
import type { PaxExpression, PaxValue, ValueDefinition } from "@paxc/pax";
import { isLayerType, LAYER } from "@paxc/pax/language";

/** As much of a value as is known before it runs. */
export type StaticValue = { readonly span: Span } & (
  | { readonly kind: "constant"; readonly value: PaxValue }
  | { readonly kind: "list" | "keyframes"; readonly items: StaticValue[] }
  | {
      readonly kind: "object";
      readonly type?: string;
      readonly fields: { name: string; span: Span; value: StaticValue }[];
    }
  | { readonly kind: "unknown" }
);

export function staticValueOf(lowered: LoweredTemplate, value: ValueDefinition, outer: Span): StaticValue {
  const span = lowered.origins.get(value) ?? outer;
  if (value === "Undefined") return { kind: "unknown", span };
  if ("LiteralValue" in value) return { kind: "constant", span, value: value.LiteralValue };
  if ("Expression" in value) return staticValueOfExpression(value.Expression.expression, span);
  if ("List" in value)
    return { kind: "list", span, items: value.List.map((item) => staticValueOf(lowered, item, span)) };
  if ("Timeline" in value) {
    const items = value.Timeline.elements.flatMap((element) =>
      "Keyframe" in element ? [staticValueOf(lowered, element.Keyframe.value, span)] : [],
    );
    return { kind: "keyframes", span, items };
  }
  if (!("Block" in value)) return { kind: "unknown", span };
  const fields = value.Block.elements
    .flatMap((element) => ("Setting" in element ? [element.Setting] : []))
    .map(([key, field]) => ({
      name: key.token_value,
      span: lowered.origins.get(key)!,
      // Pax does not look into a field's braces.
      value:
        field !== "Undefined" && "LiteralValue" in field
          ? staticValueOf(lowered, field, span)
          : ({ kind: "unknown", span } as const),
    }));
  return { kind: "object", span, type: value.Block.explicit_type_pascal_identifier?.token_value, fields };
}

function staticValueOfExpression(expression: PaxExpression, span: Span): StaticValue {
  if (!("Primary" in expression)) return { kind: "unknown", span };
  const primary = expression.Primary;
  const valueOf = (part: PaxExpression): StaticValue => staticValueOfExpression(part, span);
  if ("Literal" in primary) return { kind: "constant", span, value: primary.Literal };
  if ("List" in primary) return { kind: "list", span, items: primary.List.map(valueOf) };
  if ("Object" in primary)
    return {
      kind: "object",
      span,
      fields: primary.Object.map(([name, value]) => ({ name, span, value: valueOf(value) })),
    };
  if ("Grouped" in primary && !primary.Grouped[1]) return valueOf(primary.Grouped[0]);
  if (!("FunctionOrEnum" in primary) || !isLayerType(primary.FunctionOrEnum[0]))
    return { kind: "unknown", span };
  const [type, variant, [first]] = primary.FunctionOrEnum;
  const content = variant === LAYER && first ? valueOf(first) : undefined;
  return content?.kind === "object"
    ? { ...content, type }
    : { kind: "constant", span, value: { Enum: [type, variant, []] } };
}
