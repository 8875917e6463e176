import { isLayerType, LAYER } from "@paxc/pax/language";
import {
  printValue,
  type ColorLiteral,
  type NumberLiteral,
  type ObjectLiteral,
  type Value,
  type Word,
} from "@paxc/syntax";
import type { Color, ColorChannel, NamedColor, PaxValue } from "@paxc/pax";
import type { Lowering } from "./lowering.ts";
import { lowerNumber, lowerUnsigned } from "./numbers.ts";

/** Whether a value holds nothing but literals. */
export function isConstant(value: Value): boolean {
  switch (value.kind) {
    case "braced":
    case "reference":
    case "gradient":
    case "inline-timeline":
      return false;
    case "list":
    case "tuple":
      return value.items.every(isConstant);
    case "object":
      return value.entries.every((entry) => entry.kind === "comment" || isConstant(entry.value));
    case "option":
      return value.value === null || isConstant(value.value);
    case "enum":
      return value.args?.every(isConstant) ?? true;
    case "number":
    case "string":
    case "boolean":
    case "named-color":
    case "color":
      return true;
  }
}

/** An object's type is dropped, except that of a layer which stands outermost or inside tuples alone. */
export function lowerConstant(lowering: Lowering, value: Value): PaxValue {
  if (value.kind === "tuple") return { Vec: value.items.map((item) => lowerConstant(lowering, item)) };
  const plain = lowerPlain(lowering, value);
  const type = value.kind === "object" ? value.type?.text : undefined;
  return isLayerType(type) ? { Enum: [type, LAYER, [plain]] } : plain;
}

/** Pax keeps the last three parts of a path and its arguments, and takes the first two of those. */
export function scopeAndName(path: readonly Word[], hasArguments: boolean): [scope: string, name: string] {
  const [scope, name] = path.slice(hasArguments ? -2 : -3);
  return [scope!.text, name!.text];
}

function lowerPlain(lowering: Lowering, value: Value): PaxValue {
  const lower = (part: Value): PaxValue => lowerPlain(lowering, part);
  switch (value.kind) {
    case "number":
      return lowerNumber(lowering, value);
    case "string":
      // How a file was saved must not change the app.
      return { String: value.text.replaceAll("\r\n", "\n") };
    case "boolean":
      return { Bool: value.value };
    case "named-color":
      return { Color: value.name as NamedColor };
    case "color":
      return { Color: lowerColor(lowering, value) };
    case "option":
      return { Option: value.value && lower(value.value) };
    case "enum":
      return { Enum: [...scopeAndName(value.path, value.args !== null), value.args?.map(lower) ?? []] };
    case "list":
    case "tuple":
      return { Vec: value.items.map(lower) };
    case "object":
      return { Object: fieldsOf(value).map(({ name, value }) => [name.text, lower(value)]) };
    case "braced":
    case "reference":
    case "gradient":
    case "inline-timeline":
      lowering.report(
        "invalid-value",
        value.span,
        "only a constant is allowed here",
        "put braces around the whole value and none inside it, with commas between its parts",
      );
      return { Option: null };
  }
}

function fieldsOf({ entries }: ObjectLiteral) {
  return entries.filter((entry) => entry.kind === "setting");
}

function lowerColor(lowering: Lowering, color: ColorLiteral): Color {
  const hue = color.channels[0]!;
  if (color.space.text.startsWith("hsl") && hue.unit?.text !== "%") {
    lowering.report(
      "invalid-color",
      hue.span,
      "outside braces, Pax reads a hue only as a percentage",
      `write \`{${printValue(color)}}\``,
    );
    return "NONE";
  }
  // A percentage has the same form as a hue and as any other channel.
  return { [color.space.text]: color.channels.map((channel) => lowerChannel(lowering, channel)) } as Color;
}

function lowerChannel(lowering: Lowering, channel: NumberLiteral): ColorChannel {
  if (channel.unit) {
    const value = lowerNumber(lowering, channel);
    if ("Percent" in value || "Rotation" in value) return value;
  } else {
    const level = lowerUnsigned(lowering, channel, 255n);
    if (level !== null) return { Integer: Number(level) };
  }
  lowering.report(
    "invalid-color",
    channel.span,
    `\`${printValue(channel)}\` cannot be a colour's channel`,
    "use a whole number from 0 to 255, or a percentage",
  );
  return { Integer: 0 };
}
