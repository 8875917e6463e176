// `#[pax]` derives some traits itself, unless `#[custom(…)]` names them.
import type { PaxType } from "@paxc/analysis";
import { offering } from "@paxc/diagnostics";
import { attributeOf } from "@paxc/rust";
import type { DeclarationContext } from "./context.ts";

const DERIVED = /(?<![\w:])(?:Clone|Default|Debug)\b(?!\s*::)/g;

export function checkDerives(owner: PaxType, context: DeclarationContext): void {
  const { declaration } = owner.symbol;
  for (const { name, input } of declaration.attributes ?? []) {
    for (const { 0: trait, index } of name === "derive" && input && !input.text.includes("/")
      ? input.text.matchAll(DERIVED)
      : []) {
      if (owner.custom.includes(trait)) continue;
      const span = { start: input!.start + index, end: input!.start + index + trait.length };
      const comma = /^\s*,\s*/.exec(input!.text.slice(index + trait.length))?.[0].length ?? 0;
      const edits = [{ span: { ...span, end: span.end + comma }, text: "" }];
      const hint = offering("remove it", { title: `Remove \`${trait}\``, edits });
      context.report("repeated-derive", owner.module, span, `\`#[pax]\` already derives \`${trait}\``, hint);
    }
  }

  if (declaration.kind !== "enum" || owner.custom.includes("Default")) return;
  if (
    declaration.variants.some((variant) => attributeOf(variant, "default")) ||
    context.hasUnknownAttributes(owner.symbol)
  )
    return;
  const byHand = "add `#[custom(Default)]` and implement `Default`";
  const first = declaration.variants.find(({ shape }) => shape === "unit");
  const hint = first
    ? offering(`mark one with \`#[default]\`, or ${byHand}`, {
        title: `Make \`${first.name}\` the default`,
        edits: [{ span: { ...first.span, end: first.span.start }, text: "#[default] " }],
      })
    : `only a variant with no fields can be marked \`#[default]\`, so ${byHand}`;
  context.report(
    "missing-default-variant",
    owner.module,
    declaration.span,
    `the enum \`${owner.name}\` has no default variant`,
    hint,
  );
}
