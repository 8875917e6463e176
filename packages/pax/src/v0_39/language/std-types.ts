// The `#[pax]` types of pax-std that convert values by hand.
import type { Declared, ValueError } from "../../types/declared.ts";
import type { Type } from "../../types/type.ts";
import { fieldsOf, variantsOf } from "./api-types.ts";
import { NUMERIC, STRING } from "./scalars.ts";

function weightError(value: Type): ValueError | undefined {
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
      weight: { ...weight!, coercion: { enum: "by-name", kinds: ["number"], validate: weightError } },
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
