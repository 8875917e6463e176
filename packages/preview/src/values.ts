// Turns what is typed into a control into a setting. Only an expression is ever parsed, so text stays text.
import { lowerTemplate, previewTypeId } from "@paxc/analysis";
import {
  type ColorChannel,
  float64,
  int64,
  type Numeric,
  type PaxValue,
  type ValueDefinition,
} from "@paxc/pax";
import { parse } from "@paxc/syntax";
import type { Control } from "./protocol.ts";

export type Reading = { readonly value: ValueDefinition } | { readonly fault: string };

const HEX_COLOR = /^#(?:[\da-f]{2}){3,4}$/i;
/** `usize` has 32 bits on the web. */
const DEFAULT_BITS = 32;

const literal = (value: PaxValue): Reading => ({ value: { LiteralValue: value } });

export function readValue(control: Control, text: string): Reading {
  switch (control.kind) {
    case "text":
      return literal({ String: text });
    case "switch":
      return /^(?:true|false)$/.test(text)
        ? literal({ Bool: text === "true" })
        : { fault: "expected `true` or `false`" };
    case "number": {
      const number = control.isWhole ? wholeNumber(text.trim(), control) : fraction(text.trim());
      return typeof number === "string" ? { fault: number } : literal({ Numeric: number });
    }
    case "color":
      return HEX_COLOR.test(text) ? colorOf(text) : { fault: "expected a colour such as `#6352f0`" };
    case "enum":
      return control.variants.includes(text)
        ? literal({ Enum: [control.enum, text, []] })
        : { fault: `\`${control.enum}\` has no variant \`${text}\`` };
    case "expression":
      return expressionOf(text);
  }
}

/** The reverse, from the JSON in which the running app gives a property. */
export function showValue(control: Control, value: unknown): string | undefined {
  if (control.kind === "expression" || !["string", "number", "boolean"].includes(typeof value))
    return undefined;
  return control.kind === "enum" ? String(value).split("::").at(-1) : String(value);
}

function wholeNumber(
  text: string,
  { type, isSigned }: { type: string; isSigned: boolean },
): Numeric | string {
  const bits = BigInt(/\d+/.exec(type)?.[0] ?? DEFAULT_BITS);
  const [least, most] = isSigned ? [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n] : [0n, 2n ** bits - 1n];
  const number = /^-?\d+$/.test(text) ? BigInt(text) : undefined;
  if (number === undefined || number < least || number > most)
    return `expected a whole number from ${least} to ${most}`;
  return number < 2n ** 63n ? { I64: int64(number) } : { U64: int64(number) };
}

function fraction(text: string): Numeric | string {
  return text !== "" && Number.isFinite(Number(text)) ? { F64: float64(Number(text)) } : "expected a number";
}

function colorOf(hex: string): Reading {
  const channel = (at: number): ColorChannel => ({ Integer: parseInt(hex.slice(at, at + 2) || "ff", 16) });
  return literal({ Color: { rgba: [channel(1), channel(3), channel(5), channel(7)] } });
}

function expressionOf(text: string): Reading {
  if (text.trim() === "") return { fault: "expected an expression" };
  const source = { path: "", text: `<Subject value={${text.trim()}}/>` };
  const { tree, diagnostics } = parse(source);
  const typeId = previewTypeId();
  const resolveTag = () => ({ typeId, routeBranch: null, properties: [] });
  const lowered = lowerTemplate({ source, tree, typeId, filePath: null, resolveTag });
  const error = [...diagnostics, ...lowered.diagnostics].find(({ severity }) => severity === "error");
  if (error) return { fault: error.message };
  const [setting, ...others] = lowered.template.nodes[0]?.settings ?? [];
  const isAlone = others.length === 0 && tree.items.length === 1 && lowered.template.next_id === 1;
  return isAlone && setting && "Setting" in setting
    ? { value: setting.Setting[1] }
    : { fault: "expected one expression" };
}
