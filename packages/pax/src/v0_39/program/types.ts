import type { PropertyDefinition, TypeDefinition, TypeId } from "../model/index.ts";
import { boolean, list, optional, struct, text, unit, variants } from "./encoders.ts";

export const typeId = struct<TypeId>({
  pax_type: variants<TypeId["pax_type"]>({
    If: unit,
    Router: unit,
    Slot: unit,
    Repeat: unit,
    Comment: unit,
    BlankComponent: struct({ pascal_identifier: text }),
    Primitive: struct({ pascal_identifier: text }),
    Singleton: struct({ pascal_identifier: text }),
    Range: struct({ identifier: text }),
    Option: struct({ identifier: text }),
    Vector: struct({ elem_identifier: text }),
    Map: struct({ key_identifier: text, value_identifier: text }),
    Unknown: unit,
  }),
  import_path: optional(text),
  is_intoable_downstream_type: boolean,
  _type_id: text,
  _type_id_escaped: text,
});

const property = struct<PropertyDefinition>({
  name: text,
  flags: struct({
    is_binding_repeat_i: boolean,
    is_binding_repeat_elem: boolean,
    is_repeat_source_range: boolean,
    is_repeat_source_iterable: boolean,
    is_property_wrapped: boolean,
    is_enum: boolean,
  }),
  type_id: typeId,
});

export const typeDefinition = struct<TypeDefinition>({
  type_id: typeId,
  inner_iterable_type_id: optional(typeId),
  property_definitions: list(property),
});
