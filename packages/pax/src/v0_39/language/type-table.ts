// The types of the engine's API that a manifest describes. They are not `#[pax]` types: Pax knows them by name.
import {
  primitiveTypeId,
  singletonTypeId,
  vectorTypeId,
  type PropertyDefinition,
  type TypeDefinition,
  type TypeId,
} from "../model/index.ts";

// prettier-ignore
const API_TYPES = [
  "Color", "ColorChannel", "Depth", "Duration", "Fill", "LightShape", "Material", "MaterialParams",
  "MeshGradient", "MeshPoint", "Numeric", "Opacity", "Paint", "PathElement", "PathSmoothing", "Rotation",
  "Size", "Stroke", "StrokeCap", "StrokeJoin", "Transform2D", "UnitValue", "Vector3",
];

const PATHS = new Map<string, string>([
  ...API_TYPES.map((name) => [name, `pax_engine::api::${name}`] as const),
  ["Point", "kurbo::Point"],
  ["String", "std::string::String"],
  ["TemplateNodeId", "pax_manifest::TemplateNodeId"],
  ["TypeId", "pax_manifest::TypeId"],
]);

/** A type's entry in the table, and those that must be there with it. */
export interface Described {
  readonly definition: TypeDefinition;
  readonly parts: readonly Described[];
}

export function isEngineType(name: string): boolean {
  return PATHS.has(name);
}

export function engineType(name: string): Described {
  const { fields, areProperties } = structureOf(name);
  const properties = Object.entries(fields).map(([field, type]) =>
    property(field, type.definition.type_id, areProperties),
  );
  return described(singletonTypeId(PATHS.get(name)!), Object.values(fields), properties);
}

function structureOf(name: string): { fields: Record<string, Described>; areProperties: boolean } {
  const float = described(primitiveTypeId("f64"));
  const properties = (fields: Record<string, Described>) => ({ fields, areProperties: true });
  const values = (fields: Record<string, Described>) => ({ fields, areProperties: false });
  switch (name) {
    case "Fill":
      return properties({
        paint: engineType("Paint"),
        material: engineType("Material"),
        opacity: engineType("Opacity"),
      });
    case "Stroke":
      return properties({
        ...structureOf("Fill").fields,
        width: engineType("Size"),
        cap: engineType("StrokeCap"),
        join: engineType("StrokeJoin"),
      });
    case "MaterialParams":
      return properties({
        ambient: float,
        diffuse: float,
        specular: float,
        roughness: float,
        metallic: float,
        emissive: engineType("Color"),
        emissive_intensity: float,
      });
    case "MeshPoint": {
      const size = PATHS.get("Size");
      const position = described(singletonTypeId(`(${size},${size})`, "MeshPointPosition"), [
        engineType("Size"),
      ]);
      return values({ position, color: engineType("Color") });
    }
    case "MeshGradient":
      return values({ rows: vectorOf(vectorOf(engineType("MeshPoint"))) });
    case "Vector3":
      return values({ x: float, y: float, z: float });
    default:
      return values({});
  }
}

export function described(
  id: TypeId,
  parts: readonly Described[] = [],
  properties: PropertyDefinition[] = [],
): Described {
  return {
    definition: { type_id: id, inner_iterable_type_id: null, property_definitions: properties },
    parts,
  };
}

export function vectorOf(element: Described): Described {
  const inner = element.definition.type_id;
  return {
    definition: {
      type_id: vectorTypeId(inner._type_id),
      inner_iterable_type_id: inner,
      property_definitions: [],
    },
    parts: [element],
  };
}

export function property(name: string, id: TypeId, isPropertyWrapped: boolean): PropertyDefinition {
  const flags = {
    is_binding_repeat_i: false,
    is_binding_repeat_elem: false,
    is_repeat_source_range: false,
    is_repeat_source_iterable: false,
    is_property_wrapped: isPropertyWrapped,
    is_enum: false,
  };
  return { name, flags, type_id: id };
}
