import type { TwoWayBinding } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { lookUp } from "../expressions/variables.ts";
import { UNKNOWN } from "@paxc/pax/language";
import { membersNamed } from "./properties.ts";
import type { Placed } from "./selectors.ts";

/** `bind:` makes two properties share one cell. Nothing is converted, so their Rust types must be the same. */
export function checkBinding({ name, target }: TwoWayBinding, placed: Placed, context: Context): void {
  const [member] = membersNamed(name, { certain: [placed], possible: [] }, context);
  const binding = lookUp(target.name, { context, scope: placed.scope });
  context.project.types.record(target, binding?.type ?? UNKNOWN);
  const [wanted, given] = [member?.type, binding?.declared];
  if (!wanted?.identity || !given?.identity || wanted.identity === given.identity) return;

  const wantedName =
    wanted.coercion?.isOptional && !wanted.name.startsWith("Option") ? `Option<${wanted.name}>` : wanted.name;
  const givenName = given.identity === "PaxValue" ? "a loop's item" : `\`${given.name}\``;
  const message = `\`${name.text}\` is \`${wantedName}\`, so it cannot be bound to \`${target.name.text}\`, which is ${givenName}`;
  context.report("mismatched-binding", target.name.span, message, {
    hint: `\`bind:\` converts nothing, and the app panics; make the types the same, or pass it one way: \`{${target.name.text}}\``,
    related: [context.project.note(binding!.declaration, `\`${target.name.text}\` is declared here`)],
  });
}
