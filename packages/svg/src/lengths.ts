import type { Attribute } from "./document.ts";
import type { Faults } from "./fault.ts";
import { parseNumber } from "./numbers.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

const PIXELS = new Map(
  Object.entries({ "": 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, pc: 16 }),
);

/** In user units. `whole` is what 100% stands for. */
export function parseLength(text: string, whole: number): number | undefined {
  const trimmed = text.trim().toLowerCase();
  const unit = /(?:[a-z]{2}|%)$/.exec(trimmed)?.[0] ?? "";
  const number = parseNumber(trimmed.slice(0, trimmed.length - unit.length));
  const factor = unit === "%" ? whole / 100 : PIXELS.get(unit);
  return number === undefined || factor === undefined ? undefined : number * factor;
}

/** Undefined if it is absent or `auto`, and also, with a warning, if it cannot be read. */
export function lengthOf(setting: Attribute | undefined, whole: number, faults: Faults): number | undefined {
  if (!setting || setting.value.trim() === "auto") return undefined;
  const length = parseLength(setting.value, whole);
  if (length === undefined) {
    const message = `\`${setting.name}\` is ignored, since \`${setting.value.trim()}\` is not a fixed length`;
    faults.differs(setting, message, "write a plain number or a percentage");
  }
  return length;
}

/** What 100% stands for in a length that has no direction. */
export function diagonal({ width, height }: Size): number {
  return Math.hypot(width, height) / Math.SQRT2;
}
