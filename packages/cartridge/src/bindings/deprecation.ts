import type { PaxType } from "@paxc/analysis";
import { attributeOf, type Module } from "@paxc/rust";
import type { Rust } from "../rust/text.ts";

/** Written only where it is needed, since it is an error in a crate that forbids the lint. */
export const ALLOW_DEPRECATED = "#[allow(deprecated)]" as Rust;

/** Whether code that names the type, its fields or its methods may trip rustc's `deprecated` lint. */
export function hasDeprecatedParts({ symbol, module, fields, methods }: PaxType): boolean {
  const items = [symbol.declaration, ...fields, ...methods, ...methods.map(({ impl }) => impl)];
  return (
    items.some((item) => attributeOf(item, "deprecated")) ||
    [module, ...methods.map((method) => method.module)].some(isDeprecated)
  );
}

function isDeprecated({ declaration, parent }: Module): boolean {
  return !!declaration && (!!attributeOf(declaration, "deprecated") || (!!parent && isDeprecated(parent)));
}
