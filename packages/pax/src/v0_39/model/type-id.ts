export type BuiltInNode = "If" | "Router" | "Slot" | "Repeat" | "Comment";

export type TypeIdKind =
  | BuiltInNode
  | { BlankComponent: { pascal_identifier: string } }
  | { Primitive: { pascal_identifier: string } }
  | { Singleton: { pascal_identifier: string } }
  | { Range: { identifier: string } }
  | { Option: { identifier: string } }
  | { Vector: { elem_identifier: string } }
  | { Map: { key_identifier: string; value_identifier: string } }
  | "Unknown";

export interface TypeId {
  pax_type: TypeIdKind;
  import_path: string | null;
  is_intoable_downstream_type: boolean;
  /** The type's unique name, such as `std::vec::Vec<crate::Todo>`. */
  _type_id: string;
  _type_id_escaped: string;
}

const INTOABLE = /pax_engine::api::(?:Size|Rotation|ColorChannel|Opacity|Stroke|Paint|Fill)/;

// prettier-ignore
const ESCAPES: Record<string, string> = {
  "::": "COCO", "(": "LPAR", ")": "RPAR", "<": "LABR", ">": "RABR", "[": "LSQB", "]": "RSQB",
  ",": "COMM", ".": "PERI", "/": "FSLA", "\\": "BSLA", "#": "HASH", "-": "HYPH",
};

/** A type's name in the letters that a Rust identifier allows. */
export function escapeTypeName(name: string): string {
  return name.replace(/::|[()<>[\],./\\#-]/g, (mark) => ESCAPES[mark]!);
}

function typeId(paxType: TypeIdKind, importPath: string | null, name: string, intoable = false): TypeId {
  return {
    pax_type: paxType,
    import_path: importPath,
    is_intoable_downstream_type: intoable,
    _type_id: name,
    _type_id_escaped: escapeTypeName(name),
  };
}

export function builtInTypeId(node: BuiltInNode): TypeId {
  return typeId(node, null, node);
}

export function blankComponentTypeId(name: string): TypeId {
  return typeId({ BlankComponent: { pascal_identifier: name } }, null, name);
}

/** A struct or an enum. Its name is the path's last segment unless given. */
export function singletonTypeId(importPath: string, name: string = importPath.split("::").at(-1)!): TypeId {
  return typeId(
    { Singleton: { pascal_identifier: name } },
    importPath,
    importPath,
    INTOABLE.test(importPath),
  );
}

export function primitiveTypeId(name: string): TypeId {
  return {
    ...typeId({ Primitive: { pascal_identifier: name } }, null, name, INTOABLE.test(name)),
    _type_id_escaped: name,
  };
}

// The containers take the `_type_id` of what they hold.

export function vectorTypeId(element: string): TypeId {
  return typeId({ Vector: { elem_identifier: element } }, "std::vec::Vec", `std::vec::Vec<${element}>`);
}

export function rangeTypeId(bound: string): TypeId {
  return typeId({ Range: { identifier: bound } }, "std::ops::Range", `std::ops::Range<${bound}>`);
}

export function optionTypeId(inner: string): TypeId {
  return typeId({ Option: { identifier: inner } }, "std::option::Option", `std::option::Option<${inner}>`);
}

export function mapTypeId(key: string, value: string): TypeId {
  const path = "std::collections::HashMap";
  return typeId({ Map: { key_identifier: key, value_identifier: value } }, path, `${path}<${key}><${value}>`);
}

export function unknownTypeId(): TypeId {
  return typeId("Unknown", null, "");
}

/** The key of a type in `components` and `type_table`: its own JSON. */
export function typeIdKey(id: TypeId): string {
  const { pax_type, import_path, is_intoable_downstream_type, _type_id, _type_id_escaped } = id;
  const fields = { pax_type, import_path, is_intoable_downstream_type, _type_id, _type_id_escaped };
  return keys.get(id) ?? keys.set(id, JSON.stringify(fields)).get(id)!;
}

const keys = new WeakMap<TypeId, string>();

export function compareTypeIds(left: TypeId, right: TypeId): number {
  return left._type_id < right._type_id ? -1 : left._type_id > right._type_id ? 1 : 0;
}
