import type { SettingsBlockElement } from "./settings.ts";
import type { ComponentTemplate } from "./template.ts";
import type { TimelineDefinition } from "./timeline.ts";
import type { TypeId } from "./type-id.ts";

/** Both maps are keyed by `typeIdKey`. The engine orders `components` by `compareTypeIds`. */
export interface PaxManifest {
  components: Record<string, ComponentDefinition>;
  main_component_type_id: TypeId;
  type_table: TypeTable;
  assets_dirs: string[];
  engine_import_path: string;
}

export interface ComponentDefinition {
  type_id: TypeId;
  is_main_component: boolean;
  is_primitive: boolean;
  is_struct_only_component: boolean;
  module_path: string;
  primitive_instance_import_path: string | null;
  template: ComponentTemplate | null;
  settings: SettingsBlockElement[] | null;
  timelines: TimelineDefinition[];
  route_branch: RouteBranchDescriptor | null;
}

export interface RouteBranchDescriptor {
  path_property: string;
  default_property: string;
  modal: boolean;
}

export type TypeTable = Record<string, TypeDefinition>;

export interface TypeDefinition {
  type_id: TypeId;
  inner_iterable_type_id: TypeId | null;
  property_definitions: PropertyDefinition[];
}

export interface PropertyDefinition {
  name: string;
  flags: PropertyDefinitionFlags;
  type_id: TypeId;
}

export interface PropertyDefinitionFlags {
  is_binding_repeat_i: boolean;
  is_binding_repeat_elem: boolean;
  is_repeat_source_range: boolean;
  is_repeat_source_iterable: boolean;
  is_property_wrapped: boolean;
  is_enum: boolean;
}
