// Holds a value against what its place needs, and words the difference.
import { meaning, NameIndex, suggestName, type Candidates, type Hint, type Span } from "@paxc/diagnostics";
import type { Declaration, Declared, Kind, Part, Type } from "@paxc/pax/language";
import type { Expression } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { alternativesOf } from "../types/alternatives.ts";
import { mismatchesOf, type TypeMismatch } from "../types/coerce.ts";
import { counted, listed, typed, typeName } from "../types/describe.ts";
import { conditionHint, conversionHint, renamedFieldHint, unknownFieldHint } from "./hints.ts";
import { partOf, type Site } from "./infer.ts";

export interface Destination {
  /** What takes the value, as a message names it: "`width`". */
  readonly subject: string;
  readonly declaration?: Declaration | undefined;
}

export function expectValue(
  context: Context,
  value: Required<Part>,
  expected: Declared,
  destination: Destination,
): void {
  for (const mismatch of mismatchesOf(value, expected))
    reportMismatch(context, mismatch, mismatch.span ?? value.span, destination);
}

function reportMismatch(
  context: Context,
  mismatch: TypeMismatch,
  span: Span,
  destination: Destination,
): void {
  const { expected, field } = mismatch;
  const subject = field ? `\`${field.name}\`` : destination.subject;
  const declaration = field ? field.owner.fields!().get(field.name)!.declaration : destination.declaration;
  const related = [context.project.note(declaration, `${subject} is declared here`)];
  switch (mismatch.kind) {
    case "type": {
      const text = context.textOf(span);
      const namesake = typeName(mismatch.found) === expected.name ? " from elsewhere" : "";
      const message = `${subject} takes \`${expected.name}\`, but ${typed(text, mismatch.found)}${namesake}`;
      const hint = conversionHint(mismatch.found, expected, text);
      return context.report("mismatched-type", span, message, { hint, related });
    }
    case "length": {
      const { least, most, found } = mismatch;
      const wanted = least === most ? counted(most, "value") : `${least} to ${most} values`;
      return context.report("mismatched-type", span, `${subject} takes ${wanted}, but this has ${found}`, {
        related,
      });
    }
    case "unrelated": {
      const message = `${subject} takes \`${expected.name}\`, but ${typed(context.textOf(span), mismatch.found.value)}`;
      const hint = "the two have no field in common, so the engine converts it to a default";
      return context.report("unrelated-struct", span, message, { hint, related });
    }
    case "unknown-field":
      return context.report("unknown-field", span, `\`${expected.name}\` has no field \`${mismatch.name}\``, {
        hint:
          renamedFieldHint(mismatch, expected) ??
          unknownFieldHint(mismatch.name, [...expected.fields!().keys()]),
        related: [context.project.note(expected.declaration, `\`${expected.name}\` is declared here`)],
      });
    case "missing-fields":
      return context.report(
        "missing-field",
        span,
        `\`${expected.name}\` also needs ${listed(mismatch.names)}`,
      );
    case "value":
      return context.report("value-out-of-range", span, mismatch.message, { hint: mismatch.hint, related });
  }
}

/** The first value that a part may have which is of none of these kinds. */
export function firstOfOtherKind(value: Required<Part>, kinds: readonly Kind[]): Required<Part> | undefined {
  const wrong = alternativesOf(value).find(
    ({ type }) => type.kind !== "unknown" && !kinds.includes(type.kind),
  );
  return wrong && { type: wrong.type, span: wrong.span ?? value.span };
}

/** For the places where the engine converts nothing. */
export function expectKinds(
  context: Context,
  value: Required<Part>,
  kinds: readonly Kind[],
  rule: string,
  hintFor?: (type: Type, text: string) => Hint | undefined,
): void {
  const wrong = firstOfOtherKind(value, kinds);
  if (!wrong) return;
  const text = context.textOf(wrong.span);
  const hint = hintFor?.(wrong.type, text);
  context.report("mismatched-type", wrong.span, `${rule}, but ${typed(text, wrong.type)}`, { hint });
}

export function expectCondition(condition: Expression, site: Site): void {
  expectKinds(site.context, partOf(condition, site), ["bool"], "a condition must be `bool`", conditionHint);
}

/** Offers the nearest name, or else all of them if they are few. */
export function nameHint(name: string, candidates: Candidates, plural: string): Hint | undefined {
  const index = NameIndex.of(candidates);
  const { names } = index;
  if (names.length < 2) return names[0] && meaning(names[0]);
  return suggestName(name, index) ?? (names.length <= 10 ? `${plural} are ${listed(names)}` : undefined);
}
