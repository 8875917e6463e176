import {
  mapTypeId,
  optionTypeId,
  primitiveTypeId,
  type PropertyDefinition,
  singletonTypeId,
  type TypeDefinition,
  typeIdKey,
  type TypeTable,
} from "@paxc/pax";
import { entryOf, parseType, resolveType, type Module, type ResolvedType, type TypeSyntax } from "@paxc/rust";
import type { PaxType } from "../analysis.ts";
import { valueTypeOf, type PaxTypeIndex } from "../declare/pax-types.ts";
import { described, engineType, isEngineType, property, vectorOf, type Described } from "@paxc/pax/language";
import type { Names } from "./names.ts";

const ALWAYS_LISTED = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f64 String bool".split(" ");
const PRIMITIVE = /^(?:[ui](?:8|16|32|64|128|size)|f32|f64|bool|char)$/;

/** Where a field's type is written, and the list of the `#[pax]` types that are met in it. */
interface Site {
  readonly module: Module;
  readonly met: PaxType[];
}

type Description = Described & Pick<Site, "met">;

/** A type lasts as long as the Rust is unchanged. */
const descriptions = new WeakMap<PaxType, Description>();

export class TypeTableBuilder {
  readonly #types: PaxTypeIndex;
  readonly #names: Names;
  readonly #definitions = new Map<string, TypeDefinition>();

  constructor(types: PaxTypeIndex, names: Names) {
    this.#types = types;
    this.#names = names;
    for (const name of ALWAYS_LISTED) this.#include(described(primitiveTypeId(name)));
  }

  /** Describes a type, and returns the `#[pax]` types in its fields, which the caller must add too. */
  add(type: PaxType): readonly PaxType[] {
    const { definition, parts, met } = entryOf(descriptions, type, () => this.#describeType(type));
    for (const part of parts) this.#include(part);
    this.#definitions.set(type.typeId._type_id, definition);
    return met;
  }

  propertiesOf(type: PaxType): readonly PropertyDefinition[] {
    return this.#definitions.get(type.typeId._type_id)?.property_definitions ?? [];
  }

  finish(): TypeTable {
    const sorted = [...this.#definitions].sort(([first], [second]) => (first < second ? -1 : 1));
    return Object.fromEntries(sorted.map(([, definition]) => [typeIdKey(definition.type_id), definition]));
  }

  #describeType(type: PaxType): Description {
    const site: Site = { module: type.module, met: [] };
    const parts: Described[] = [];
    const { declaration } = type.symbol;
    const idOf = (syntax: TypeSyntax) =>
      parts[parts.push(this.#describe(syntax, site)) - 1]!.definition.type_id;
    const properties = type.fields
      .filter(({ isRustOnly }) => !isRustOnly)
      .map((field) => {
        const value = valueTypeOf(field);
        return property(field.name, idOf(value.type), value.isPropertyWrapped);
      });
    for (const { fields } of declaration.kind === "enum" ? declaration.variants : []) {
      for (const field of fields) idOf(parseType(field.type.text));
    }
    return { definition: described(type.typeId, [], properties).definition, parts, met: site.met };
  }

  #include({ definition, parts }: Described): void {
    if (!this.#definitions.has(definition.type_id._type_id)) {
      this.#definitions.set(definition.type_id._type_id, definition);
      for (const part of parts) this.#include(part);
    }
  }

  /** Pax's rules go by spelling. What they do not cover is resolved as rustc would. */
  #describe(type: TypeSyntax, site: Site): Described {
    if (type.kind === "path") {
      const name = type.path.at(-1)!;
      if (type.path.length === 1 || type.path[0] === "std") {
        const standard = standardType(name, type.arguments, (argument) => this.#describe(argument, site));
        if (standard) return standard;
      }
      const found = type.path.length === 1 ? this.#names.fieldType(site.module, name) : undefined;
      if (typeof found === "string") return engineType(found);
      if (found) return meet(found, site);
    }
    return this.#describeResolved(resolveType(this.#types.resolver, site.module, type), site);
  }

  /** A type that no manifest can describe still gets an id, and an entry with no fields. */
  #describeResolved(type: ResolvedType, site: Site): Described {
    const inner = (part: ResolvedType): Described => this.#describeResolved(part, site);
    switch (type.kind) {
      case "path": {
        const { target } = type;
        const paxType = target?.kind === "type" && this.#types.of(target);
        if (paxType) return meet(paxType, site);
        const path =
          target?.kind === "type"
            ? this.#types.identities.typePath(target)
            : (target ?? type).path.join("::");
        const name = path.split("::").at(-1)!;
        const known =
          target?.kind !== "type" &&
          (isEngineType(name) ? engineType(name) : standardType(name, type.arguments, inner));
        return known || opaque(type.arguments.map(inner), (ids) => (ids ? `${path}<${ids}>` : path), name);
      }
      case "tuple":
        if (type.elements.length === 0) return described(primitiveTypeId("()"));
        return opaque(type.elements.map(inner), (ids) => `(${ids})`, "Tuple");
      case "array":
        return opaque([inner(type.element)], (id) => `[${id}]`, "Array");
      case "reference":
        return inner(type.to);
      case "other":
        return opaque([], () => type.text.replace(/\s+/g, " "), "Opaque");
    }
  }
}

function meet(type: PaxType, { met }: Site): Described {
  met.push(type);
  return described(type.typeId);
}

function standardType<T>(
  name: string,
  given: readonly T[],
  describe: (type: T) => Described,
): Described | undefined {
  if (PRIMITIVE.test(name)) return described(primitiveTypeId(name));
  const [first, second] = given;
  if (first === undefined) return undefined;
  if (name === "Vec") return vectorOf(describe(first));
  if (name === "Option") {
    const inner = describe(first);
    return described(optionTypeId(nameOf(inner)), [inner]);
  }
  if (name !== "HashMap" || second === undefined) return undefined;
  const [key, value] = [describe(first), describe(second)];
  return described(mapTypeId(nameOf(key), nameOf(value)), [key, value]);
}

function opaque(parts: readonly Described[], spell: (ids: string) => string, name: string): Described {
  return described(singletonTypeId(spell(parts.map(nameOf).join(",")), name), parts);
}

function nameOf({ definition }: Described): string {
  return definition.type_id._type_id;
}
