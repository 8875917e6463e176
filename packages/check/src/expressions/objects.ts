import { type Declared, hidden, type Type } from "@paxc/pax/language";
import type { ObjectExpression, ObjectLiteral, Value, Word } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { namespacesNamed } from "../types/namespaces.ts";
import { reportType } from "./calls.ts";
import { partOf, type Site } from "./infer.ts";

export function typeOfObject(object: ObjectLiteral | ObjectExpression, site: Site): Type {
  const entries =
    object.kind === "object" ? object.entries.filter((entry) => entry.kind === "setting") : object.fields;
  checkDistinct(site.context, entries);
  if (object.type && namespacesNamed(object.type.text, site.context).length === 0)
    reportType(object.type, site);
  const fields = entries.map(({ name, value }) => {
    const inner = object.kind === "object" ? siteOfField(name.text, site) : site;
    return { name: name.text, nameSpan: name.span, ...partOf(value, inner) };
  });
  return { kind: "object", fields, ...(object.type && { name: object.type.text }) };
}

/** In the literal of a `#[pax]` struct, each field is a property with a `$base` of its own. */
function siteOfField(name: string, site: Site): Site {
  const { property } = site;
  if (!property?.isPax) return site;
  return { ...site, property: property.fields?.().get(name)?.type ?? hidden("_") };
}

export function checkDistinct(context: Context, entries: readonly { readonly name: Word }[]): void {
  if (entries.length < 2) return;
  const seen = new Map<string, Word>();
  for (const { name } of entries) {
    const first = seen.get(name.text);
    if (!first) seen.set(name.text, name);
    else {
      context.report("duplicate-name", name.span, `\`${name.text}\` is given twice`, {
        hint: "only one of the two takes effect; remove the other",
        related: [context.note(first.span, "it is first given here")],
      });
    }
  }
}

function isConstant(value: Value): boolean {
  switch (value.kind) {
    case "object":
      return value.entries.every((entry) => entry.kind === "comment" || isConstant(entry.value));
    case "list":
      return value.items.every(isConstant);
    case "braced":
    case "reference":
    case "gradient":
    case "inline-timeline":
      return false;
    default:
      return true;
  }
}

/**
 * A property's object literal is not converted as a value if it has a type's name or holds an expression.
 * The engine then sets the fields of a `#[pax]` struct one by one, and panics on anything else.
 */
export function checkBlock(context: Context, value: Value, expected: Declared): void {
  if (value.kind !== "object" || (!value.type && isConstant(value))) return;
  const settings = value.entries.filter((entry) => entry.kind === "setting");
  if (!expected.coercion || expected.isLayer || expected.coercion.otherwise?.isLayer || settings.length === 0)
    return;
  const hint = "make the whole object one expression: `{{ field: value }}`";
  if (!expected.isPax || expected.value.kind !== "struct") {
    const isStruct = expected.value.kind === "struct" && !expected.coercion.isOptional;
    // The engine's own structs are set field by field too, where the manifest lists their fields.
    if (isStruct) return;
    return context.report(
      "unsupported-object",
      value.span,
      `the engine panics on this form of \`${expected.name}\``,
      { hint },
    );
  }
  for (const setting of settings) {
    const field = expected.fields!().get(setting.name.text);
    if (!field?.isPlain) {
      if (field) checkBlock(context, setting.value, field.type);
    } else if (!isConstant(setting.value) || (setting.value.kind === "object" && setting.value.type)) {
      const message = `\`${setting.name.text}\` is not a \`Property\`, so the engine panics on anything but a plain literal here`;
      context.report("unsupported-object", setting.value.span, message, { hint });
    }
  }
}
