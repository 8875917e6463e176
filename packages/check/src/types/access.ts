// What a field, an index or a loop takes out of a value. Undefined where the engine would fail.
import { oneOf } from "./alternatives.ts";
import { numberOf, UNKNOWN, type Type } from "@paxc/pax/language";

export function fieldOf(owner: Type, name: string): Type | undefined {
  switch (owner.kind) {
    case "unknown":
      return UNKNOWN;
    case "struct":
      return owner.declared.fields!().get(name)?.type.value;
    case "object":
      return owner.fields.find((field) => field.name === name)?.type ?? owner.rest;
    default:
      return undefined;
  }
}

export function itemOf(owner: Type, position: number | undefined): Type | undefined {
  if (owner.kind === "unknown") return UNKNOWN;
  if (position !== undefined && position < 0) return undefined;
  if (owner.kind === "list") return owner.item;
  if (owner.kind !== "tuple") return undefined;
  return position === undefined
    ? oneOf(owner.items.map(({ type }) => type))
    : owner.items[Math.trunc(position)]?.type;
}

export function loopItemOf(source: Type): Type {
  if (source.kind === "list") return source.item;
  if (source.kind === "tuple") return oneOf(source.items.map(({ type }) => type));
  return source.kind === "range" ? numberOf("isize") : UNKNOWN;
}
