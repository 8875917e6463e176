import type { PaxType } from "@paxc/analysis";
import { COMMON_PROPERTIES, hidden, type Member, type Part } from "@paxc/pax/language";
import type { Value, Word } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { expectValue } from "../expressions/expect.ts";
import { partOf, type Site } from "../expressions/infer.ts";
import { checkBlock } from "../expressions/objects.ts";
import { mismatchesOf } from "../types/coerce.ts";
import { listed } from "../types/describe.ts";
import { checkAssets } from "./assets.ts";
import { checkPlaceholders } from "./placeholders.ts";
import { anyPropertyHint, eventMeant, unknownPropertyHint } from "./property-hints.ts";
import type { Matches, Settable } from "./selectors.ts";

const ANY = hidden("_");

export function checkProperty(
  { name, value }: { name: Word; value: Value },
  matches: Matches,
  site: Site,
): void {
  // `onclick=go` is one mistake, although `go` is no property either.
  const isHandler = value.kind === "reference" && eventMeant(name.text) !== undefined;
  if (isHandler && membersNamed(name, matches, site.context).length === 0) return;
  const { members, part } = checkAssignment(name, matches, site, (inner) => partOf(value, inner));
  checkPlaceholders(value, matches, site);
  if (value.kind !== "object") return;
  for (const { type } of members)
    if (mismatchesOf(part, type).length === 0) checkBlock(site.context, value, type);
}

/** Finds a property of the matched elements, and holds against it the value that `read` gives. */
export function checkAssignment(
  name: Word,
  matches: Matches,
  site: Site,
  read: (site: Site) => Required<Part>,
): { members: readonly Member[]; part: Required<Part> } {
  const { context } = site;
  const members = membersNamed(name, matches, context);
  const isOneType = members.length > 0 && members.every(({ type }) => type.name === members[0]!.type.name);
  const part = read({ context, scope: site.scope, property: isOneType ? members[0]!.type : ANY });
  for (const { type, declaration } of members)
    expectValue(context, part, type, { subject: `\`${name.text}\``, declaration });
  checkAssets(context, part, name.text, matches.certain);
  return { members, part };
}

const typesOf = (targets: readonly Settable[]) => [...new Set(targets.map(({ type }) => type))];

/** The properties that a setting is sure to reach. Reports a name that none of the matches has. */
export function membersNamed(name: Word, { certain, possible }: Matches, context: Context): Member[] {
  const only = certain.length === 1 && possible.length === 0 ? certain[0]!.type : undefined;
  const member =
    only &&
    (context.project.rust.declaredOf(only).fields?.().get(name.text) ?? COMMON_PROPERTIES.get(name.text));
  if (member) return [member];

  const own = (types: readonly (PaxType | undefined)[]) =>
    types.flatMap((type) => (type && context.project.rust.declaredOf(type).fields?.().get(name.text)) ?? []);
  const sure = typesOf(certain);
  const members = own(sure);
  if (members.length > 0) return members;
  const common = COMMON_PROPERTIES.get(name.text);
  const maybe = own(typesOf(possible));
  if (common && maybe.length === 0) return [common];

  const all = [...sure, ...typesOf(possible)];
  if (maybe.length > 0)
    return !common && maybe.every(({ type }) => type.name === maybe[0]!.type.name) ? [maybe[0]!] : [];
  if (all.length === 0) return anyMemberNamed(name, context);
  if (!all.includes(undefined)) reportUnknown(name, (sure.length > 0 ? sure : all) as PaxType[], context);
  return [];
}

function reportUnknown(name: Word, types: readonly PaxType[], context: Context): void {
  const owners = listed(types.map((type) => type.name));
  const [first] = types as [PaxType];
  const isOwn = types.length === 1 && !first.crate.checksum;
  context.report(
    "unknown-property",
    name.span,
    `${owners} ${types.length > 1 ? "have" : "has"} no property \`${name.text}\``,
    {
      hint: unknownPropertyHint(name.text, types),
      related: isOwn
        ? [
            context.project.note(
              context.project.rust.declaredOf(first).declaration,
              `${owners} is declared here`,
            ),
          ]
        : [],
    },
  );
}

/** A theme's setting may apply to elements of other projects, so all that is known is what any component has. */
function anyMemberNamed(name: Word, context: Context): Member[] {
  const { project } = context;
  const owners = project.componentsByProperty().get(name.text) ?? [];
  const members = owners.map((type) => project.rust.declaredOf(type).fields!().get(name.text)!);
  if (members.length === 0) {
    const hint = anyPropertyHint(name.text, project);
    context.report("unknown-property", name.span, `no component has a property \`${name.text}\``, { hint });
  }
  return members.every(({ type }) => type === members[0]!.type) ? members.slice(0, 1) : [];
}
