// What a name in a template can stand for. Completion offers them all; hover and definition take the one named.
import type { PaxType } from "@paxc/analysis";
import { typeName } from "@paxc/check";
import type { Declaration, Declared, Member, Signature, Type } from "@paxc/pax/language";
import { CompletionItemKind as Kind } from "vscode-languageserver";

export interface Meaning {
  readonly name: string;
  readonly kind: Kind;
  /** As Rust would declare it. */
  readonly signature?: string | undefined;
  readonly declaration?: Declaration | undefined;
  /** What reading it gives. */
  readonly type?: Type | undefined;
  /** What follows the name when it is completed. */
  readonly suffix?: string;
}

export const keywords = (...names: string[]): Meaning[] =>
  names.map((name) => ({ name, kind: Kind.Keyword }));

export function variable(name: string, type: Type, declaration?: Declaration): Meaning {
  return { name, kind: Kind.Variable, signature: `${name}: ${typeName(type)}`, type, declaration };
}

export function members(fields: Iterable<readonly [string, Member]>, suffix = ""): Meaning[] {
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

export function typeMeaning(name: string, { name: own, role, module, symbol }: PaxType): Meaning {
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
): Meaning {
  const list = parameters.length > 0 || result ? `(${parameters.map((it) => it.name).join(", ")})` : "";
  const signature = result
    ? `fn ${scope}::${name}${list} -> ${typeName(result)}`
    : `${scope}::${name}${list}`;
  return { name, kind: result ? Kind.Function : Kind.EnumMember, signature, declaration };
}

/** A type, and those whose values it also takes: `Vec<Fill>` takes a `Fill`, a `Paint` and a `Color`. */
export function takenBy(declared: Declared | undefined): Declared[] {
  const found = new Set(declared ? [declared] : []);
  for (const { coercion } of found)
    for (const next of [coercion?.list?.item, coercion?.otherwise]) if (next) found.add(next);
  return [...found];
}
