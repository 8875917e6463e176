import {
  API_TYPES,
  BUILT_IN_FUNCTIONS,
  COMMON_PROPERTIES,
  EVENTS,
  LIFECYCLE_EVENTS,
  ROUTE,
  ROUTER_TAG,
} from "@paxc/pax/language";
import { RUST_KEYWORDS } from "@paxc/rust";
import type { Indexed } from "../names/index-workspace.ts";
import type { Named, NameKind } from "../names/name-index.ts";
import { Refusal } from "./refusal.ts";

const IDENTIFIER = [
  /^(?!_$)[A-Za-z_]\w*$/,
  "letters, digits and `_`, and does not start with a digit",
] as const;
const LABEL = [/^[A-Za-z_][\w-]*$/, "letters, digits, `_` and `-`, and starts with a letter or `_`"] as const;
const SPELLINGS: Readonly<Record<NameKind, readonly [RegExp, string]>> = {
  type: [/^[A-Z]\w*$/, "letters, digits and `_`, and starts with a capital"],
  property: IDENTIFIER,
  handler: IDENTIFIER,
  variable: IDENTIFIER,
  event: LABEL,
  class: LABEL,
  id: LABEL,
};
const TEMPLATE_KEYWORDS = ["self", "this", "true", "false", "None", "Some", "if", "else", "for", "in"];

/** The event that Pax binds a method to for its name alone. */
export const lifecycleEventOf = (name: string): string | undefined =>
  LIFECYCLE_EVENTS.find((event) => name === event || name === `on_${event}`);

/** Refuses a name that is misspelt, reserved or taken. */
export function checkNewName(indexed: Indexed, named: Named, name: string): void {
  const [pattern, rule] = SPELLINGS[named.kind];
  if (!pattern.test(name)) throw new Refusal(`\`${name}\` is not a valid name: it must consist of ${rule}.`);
  const objection = objectionTo(name, named, indexed);
  if (objection) throw new Refusal(`\`${name}\` ${objection}.`);
}

function objectionTo(
  name: string,
  { kind, declaration, keys }: Named,
  { views }: Indexed,
): string | undefined {
  const owner = declaration?.owner;
  if (owner && (RUST_KEYWORDS.includes(name) || name === "Self")) return "is a Rust keyword";
  if ((kind === "property" || kind === "variable") && TEMPLATE_KEYWORDS.includes(name))
    return "is a keyword in templates";
  switch (kind) {
    case "type": {
      if (name === ROUTER_TAG || API_TYPES.has(name) || BUILT_IN_FUNCTIONS.has(name))
        return "is one of Pax's own names";
      const namesake = views
        .filter((view) => view.types.some((type) => keys.has(view.keyOfType(type))))
        .flatMap(({ types }) => types)
        .find((type) => type.name === name);
      return namesake && `is already a type of the crate \`${namesake.crate.packageName}\``;
    }
    case "property":
      if (owner!.fields.some((field) => field.name === name))
        return `is already a field of \`${owner!.name}\``;
      return owner!.role.kind !== "struct" &&
        (COMMON_PROPERTIES.has(name) || ["id", "class", ROUTE].includes(name))
        ? "already has a meaning on every element"
        : undefined;
    case "handler":
      if (owner!.methods.some((method) => method.name === name))
        return `is already a method of \`${owner!.name}\``;
      return lifecycleEventOf(name) && `would make Pax bind the method to \`@${lifecycleEventOf(name)}\``;
    case "event":
      return EVENTS.has(name) || name === "in" || name === "out" ? "is one of Pax's own events" : undefined;
    case "variable":
    case "class":
    case "id":
      return undefined;
  }
}
