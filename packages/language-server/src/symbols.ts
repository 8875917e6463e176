// The symbols that a template can name. Completion lists them; hover and definition look one up.
import type { PaxType } from "@paxc/analysis";
import { typeName } from "@paxc/check";
import type { Declaration, Declared, Member, Signature, Type } from "@paxc/pax/language";
import { CompletionItemKind as Kind } from "vscode-languageserver";

export interface TemplateSymbol {
  readonly name: string;
  readonly kind: Kind;
  /** As Rust would declare it. */
  readonly signature?: string | undefined;
  readonly declaration?: Declaration | undefined;
  /** The type of its value. */
  readonly type?: Type | undefined;
  /** Inserted after the name on completion. */
  readonly suffix?: string;
}

export const keywords = (...names: string[]): TemplateSymbol[] =>
  names.map((name) => ({ name, kind: Kind.Keyword }));

export function variable(name: string, type: Type, declaration?: Declaration): TemplateSymbol {
  return { name, kind: Kind.Variable, signature: `${name}: ${typeName(type)}`, type, declaration };
}

export function members(fields: Iterable<readonly [string, Member]>, suffix = ""): TemplateSymbol[] {
  return [...fields].map(([name, { type, declaration }]) => {
    return {
      name,
      kind: Kind.Field,
      signature: `${name}: ${type.name}`,
      type: type.value,
      declaration,
      suffix,
    };
  });
}

export function typeSymbol(name: string, { name: own, role, module, symbol }: PaxType): TemplateSymbol {
  const declaration = { file: module.file, span: symbol.declaration.span };
  const isEnum = role.kind === "enum";
  return {
    name,
    kind: isEnum ? Kind.Enum : Kind.Class,
    signature: `${isEnum ? "enum" : "struct"} ${own}`,
    declaration,
  };
}

export function callable(
  scope: string,
  name: string,
  { parameters, declaration }: Signature,
  result?: Type,
): TemplateSymbol {
  const list = parameters.length > 0 || result ? `(${parameters.map((it) => it.name).join(", ")})` : "";
  const signature = result
    ? `fn ${scope}::${name}${list} -> ${typeName(result)}`
    : `${scope}::${name}${list}`;
  return { name, kind: result ? Kind.Function : Kind.EnumMember, signature, declaration };
}

/** A type, and those that coerce to it: `Vec<Fill>` accepts a `Fill`, a `Paint` and a `Color`. */
export function acceptedTypes(declared: Declared | undefined): Declared[] {
  const found = new Set(declared ? [declared] : []);
  for (const { coercion } of found)
    for (const next of [coercion?.list?.item, coercion?.otherwise]) if (next) found.add(next);
  return [...found];
}
