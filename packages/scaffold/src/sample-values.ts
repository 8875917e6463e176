import { sentenceCase } from "change-case";
import type { Property } from "./properties.ts";

const SAMPLES: readonly (readonly [type: RegExp, value: string])[] = [
  [/^bool$/, "true"],
  [/^[iu](?:8|16|32|64|size)$/, "3"],
  [/^(?:f32|f64|Numeric)$/, "0.5"],
  [/^Size$/, "24px"],
  [/^Rotation$/, "15deg"],
  [/^(?:Color|Fill)$/, "rgb(99, 82, 240)"],
];

/** A value as a template writes it. A type that is not known here has none, and keeps its default. */
export function sampleValue({ name, type }: Property): string | undefined {
  if (type === "String") return `"${sampleText(name)}"`;
  if (type === "Vec<String>") return '["One", "Two"]';
  const item = /^Vec<(\w+)>$/.exec(type)?.[1];
  const value = SAMPLES.find(([pattern]) => pattern.test(item ?? type))?.[1];
  return value && item ? `[${value}, ${value}]` : value;
}

export function sampleText(property: string): string {
  return sentenceCase(`sample ${property}`);
}
