// The `#[pax]` types of pax-std that convert values by hand.
import type { Declared, Objection } from "../types/declared.ts";
import type { Type } from "../types/type.ts";
import { fieldsOf, variantsOf } from "./api-types.ts";
import { NUMERIC, STRING } from "./scalars.ts";

export const STD_CRATE = "pax_std";

function weightObjection(value: Type): Objection | undefined {
  if (value.kind !== "number" || value.constant === undefined) return undefined;
  const { constant } = value;
  if (constant % 100 === 0 && constant >= 100 && constant <= 900) return undefined;
  return { message: `${constant} is not a font weight`, hint: "weights go from 100 to 900, in steps of 100" };
}

function font(derived: Declared): Partial<Declared> {
  const parts = () => {
    const [, , style, weight] = derived.variants!().get("Web")!.parameters;
    return {
      family: STRING,
      url: STRING,
      style: { ...style!, coercion: { enum: "by-name" } },
      weight: { ...weight!, coercion: { enum: "by-name", kinds: ["number"], objection: weightObjection } },
    } satisfies Record<string, Declared>;
  };
  return {
    coercion: { kinds: ["string"], object: "known-fields", enum: "by-name", unwraps: true },
    fields: fieldsOf(parts),
    variants: variantsOf(() => ({ Web: Object.values(parts()) })),
  };
}

/** By a type's name: what differs from the rules that `#[pax]` would derive. */
export const STD_COERCIONS: ReadonlyMap<string, (derived: Declared) => Partial<Declared>> = new Map([
  ["Font", font],
  ["ImageSource", () => ({ coercion: { kinds: ["string"], enum: "by-name", unwraps: true } })],
  [
    "CornerRadii",
    () => ({
      coercion: {
        list: { item: NUMERIC, length: [1, 4] },
        object: "any-fields",
        unwraps: true,
        otherwise: NUMERIC,
      },
    }),
  ],
]);

/** The properties of pax-std's primitives that are loaded from a path or an address. */
export const ADDRESS_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ["Image", "source"],
  ["NativeImage", "url"],
]);

/** The tag that is control flow, whatever it resolves to. */
export const ROUTER_TAG = "Router";

/** Its children lend their settings to the component that holds it. */
export const THEME_IMPORTER = "ImportSettings";
