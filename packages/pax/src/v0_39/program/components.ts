import type * as Model from "../model/index.ts";
import {
  boolean,
  type Encoder,
  list,
  optional,
  struct,
  text,
  tuple,
  unit,
  unsigned,
  variants,
} from "./encoders.ts";
import { expressionInfo } from "./expressions.ts";
import { location, setting, settingsBlock, timeline, token, valueDefinition } from "./settings.ts";
import { typeId } from "./types.ts";

const nodeIds: Encoder<Model.TemplateNodeId[]> = list(unsigned);

const conditionalBranch = struct<Model.ControlFlowConditionalBranchDefinition>({
  branch_kind: variants<Model.ControlFlowConditionalBranchKind>({ If: unit, ElseIf: unit, Else: unit }),
  condition_expression: optional(expressionInfo),
  child_ids: nodeIds,
});

const routeMetadata = struct<Model.RouteMetadataDefinition>({
  title: text,
  description: text,
  index: boolean,
  social_image: optional(text),
  social_image_alt: optional(text),
});

const routeBranch = struct<Model.ControlFlowRouteBranchDefinition>({
  path: optional(text),
  default: boolean,
  modal: boolean,
  child_ids: nodeIds,
  metadata: optional(routeMetadata),
});

const controlFlow = struct<Model.ControlFlowSettingsDefinition>({
  condition_expression: optional(expressionInfo),
  slot_index_expression: optional(expressionInfo),
  repeat_predicate_definition: optional(
    variants<Model.ControlFlowRepeatPredicateDefinition>({ ElemId: text, ElemIdIndexId: tuple(text, text) }),
  ),
  repeat_source_expression: optional(expressionInfo),
  repeat_key_expression: optional(expressionInfo),
  conditional_branches: list(conditionalBranch),
  route_branches: list(routeBranch),
});

const node = struct<Model.TemplateNodeDefinition>({
  type_id: typeId,
  control_flow_settings: optional(controlFlow),
  settings: optional(list(setting)),
  selector_info: struct<Model.TemplateNodeSelectorInfo>({
    source_location: optional(location),
    id: optional(token),
    class_binding: optional(valueDefinition),
  }),
  raw_comment_string: optional(text),
});

/** JavaScript lists integer keys in rising order, which is the engine's too. */
function byNodeId<T>(entry: Encoder<T>): Encoder<Record<Model.TemplateNodeId, T>> {
  return (out, entries) => {
    const ids = Object.keys(entries).map(Number);
    out.unsigned(ids.length);
    for (const id of ids) {
      out.unsigned(id);
      entry(out, entries[id]!);
    }
  };
}

const template = struct<Model.ComponentTemplate>({
  containing_component: typeId,
  root: nodeIds,
  children: byNodeId(nodeIds),
  nodes: byNodeId(node),
  next_id: unsigned,
  template_source_file_path: optional(text),
});

export const component = struct<Model.ComponentDefinition>({
  type_id: typeId,
  is_main_component: boolean,
  is_primitive: boolean,
  is_struct_only_component: boolean,
  module_path: text,
  primitive_instance_import_path: optional(text),
  template: optional(template),
  settings: optional(settingsBlock),
  timelines: list(timeline),
  route_branch: optional(
    struct<Model.RouteBranchDescriptor>({ path_property: text, default_property: text, modal: boolean }),
  ),
});
