import { changeTo, offering, replacing } from "@paxc/diagnostics";
import type { Value } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { expectKinds } from "../expressions/expect.ts";
import { partOf } from "../expressions/infer.ts";
import { alternativesOf } from "../types/alternatives.ts";
import type { Part } from "@paxc/pax/language";
import type { Placed } from "./selectors.ts";

const NAME = /^[A-Za-z_][\w-]*$/;

export function checkId(value: Value, placed: Placed, context: Context): void {
  if (value.kind === "reference") return context.elements.add(`#${value.name.text}`, placed);
  const { type, span } = partOf(value, { context, scope: placed.scope });
  const name = type.kind === "string" && NAME.test(type.constant ?? "") ? type.constant! : undefined;
  // The selector that was meant for it is not a second mistake.
  if (name) context.elements.add(`#${name}`, placed);
  context.report("ignored-id", span, "an `id` is a bare name, and the engine ignores any other value", {
    hint: name ? offering(`write \`id=${name}\``, changeTo(name, { span: value.span })) : "write `id=name`",
  });
}

export function checkClass(value: Value, placed: Placed, context: Context): void {
  const whole = partOf(value, { context, scope: placed.scope });
  const names = alternativesOf(whole).flatMap((option): Part[] => {
    if (option.type.kind === "list") return [{ ...option, type: option.type.item }];
    return option.type.kind === "tuple"
      ? option.type.items.flatMap((item) => alternativesOf(item))
      : [option];
  });
  for (const { type, span = whole.span } of names) {
    expectKinds(context, { type, span }, ["string"], "a class must be a string");
    const name = type.kind === "string" ? type.constant : undefined;
    if (name === undefined) {
      if (context.elements.withComputedClass.at(-1) !== placed)
        context.elements.withComputedClass.push(placed);
      continue;
    }
    const meant = name.split(/[\s,.]+/).filter((word) => NAME.test(word));
    for (const word of meant) context.elements.add(`.${word}`, placed);
    if (name === "" || NAME.test(name)) continue;
    const quoted = meant.map((word) => `"${word}"`).join(", ");
    context.report(
      "invalid-class",
      span,
      `\`${name}\` is not the name of one class, so the engine ignores it`,
      {
        hint:
          meant.length > 1
            ? offering(
                `several classes make a list: \`[${quoted}]\``,
                changeTo(value.kind === "list" ? quoted : `[${quoted}]`),
              )
            : meant[0] && replacing("write", quoted),
      },
    );
  }
}
