import type { Field, Fields, GenericParameter, TypeDeclaration, Variant } from "../declarations.ts";
import type { Configuration } from "./cfg.ts";
import type { Cursor } from "./cursor.ts";
import { declared, takePreamble, type Preamble } from "./preamble.ts";
import type { Token } from "./tokens.ts";

/** Takes a type's declaration, from its name on. */
export function takeTypeDeclaration(
  kind: TypeDeclaration["kind"],
  cursor: Cursor,
  preamble: Preamble,
  configuration: Configuration,
): TypeDeclaration | undefined {
  const name = cursor.takeWord();
  if (!name) return undefined;
  const head = { ...declared(name, preamble), generics: takeGenerics(cursor, configuration) };
  if (kind === "alias") {
    cursor.takeUntil("=", ";");
    const type = cursor.take("=") && cursor.takeUntil("where", ";").rest();
    cursor.skipPast(";");
    return type && { kind, ...head, type };
  }
  const tuple = cursor.take("(");
  const block = takeBlock(cursor);
  switch (kind) {
    case "struct":
      return { kind, ...head, ...fieldsIn(cursor, tuple ?? block, configuration) };
    case "enum":
      return { kind, ...head, variants: block ? takeVariants(cursor.enter(block), configuration) : [] };
    case "trait":
    case "union":
      return { kind, ...head };
  }
}

/** Passes any bounds, and takes the `{…}` or `;` that ends an item. */
export function takeBlock(cursor: Cursor): Token | undefined {
  cursor.takeUntil("{", ";");
  const last = cursor.next();
  return last?.kind === "group" ? last : undefined;
}

export function takeGenerics(cursor: Cursor, configuration: Configuration): GenericParameter[] {
  return cursor.takeAngled().flatMap((parameter): GenericParameter[] => {
    const { isEnabled } = takePreamble(parameter, configuration);
    const isConst = parameter.take("const");
    const name = parameter.next();
    if (!name || !isEnabled) return [];
    const kind = isConst ? "const" : name.kind === "lifetime" ? "lifetime" : "type";
    parameter.takeUntil("=");
    return [{ kind, name: name.text, ...(parameter.take("=") && { default: parameter.rest().text }) }];
  });
}

function fieldsIn(cursor: Cursor, group: Token | undefined, configuration: Configuration): Fields {
  if (!group) return { shape: "unit", fields: [] };
  const shape = group.text === "{" ? "named" : "tuple";
  const fields: Field[] = [];
  for (const field of cursor.enter(group).takeList()) {
    const preamble = takePreamble(field, configuration);
    const name = shape === "named" ? field.takeWord() : { ...field.rest(), text: String(fields.length) };
    if (!name || !preamble.isEnabled || (shape === "named" && !field.take(":"))) continue;
    fields.push({ ...declared(name, preamble), type: field.takeUntil("=").rest() });
  }
  return { shape, fields };
}

function takeVariants(cursor: Cursor, configuration: Configuration): Variant[] {
  const variants: Variant[] = [];
  while (!cursor.isDone) {
    const preamble = takePreamble(cursor, configuration);
    const name = cursor.takeWord();
    const fields = fieldsIn(cursor, cursor.take("(") ?? cursor.take("{"), configuration);
    if (name && preamble.isEnabled) {
      variants.push({ ...declared(name, preamble), visibility: "public", ...fields });
    }
    // In a discriminant, `<` is an operator unless it follows `::`.
    while (!cursor.isDone && !cursor.take(",")) {
      if (cursor.next()!.text === "::") cursor.takeAngled();
    }
  }
  return variants;
}
