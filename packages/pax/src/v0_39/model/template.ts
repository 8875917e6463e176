import type { ExpressionInfo } from "./expression.ts";
import type { LocationInfo, SettingElement, Token, ValueDefinition } from "./settings.ts";
import type { TypeId } from "./type-id.ts";

/** Nodes are numbered from 0, in the order in which they open. */
export type TemplateNodeId = number;

export interface ComponentTemplate {
  containing_component: TypeId;
  root: TemplateNodeId[];
  /** A node without children has no entry. */
  children: Record<TemplateNodeId, TemplateNodeId[]>;
  nodes: Record<TemplateNodeId, TemplateNodeDefinition>;
  next_id: number;
  template_source_file_path: string | null;
}

export interface TemplateNodeDefinition {
  type_id: TypeId;
  control_flow_settings: ControlFlowSettingsDefinition | null;
  settings: SettingElement[] | null;
  selector_info: TemplateNodeSelectorInfo;
  raw_comment_string: string | null;
}

export interface TemplateNodeSelectorInfo {
  source_location: LocationInfo | null;
  id: Token | null;
  class_binding: ValueDefinition | null;
}

export interface ControlFlowSettingsDefinition {
  condition_expression: ExpressionInfo | null;
  slot_index_expression: ExpressionInfo | null;
  repeat_predicate_definition: ControlFlowRepeatPredicateDefinition | null;
  repeat_source_expression: ExpressionInfo | null;
  repeat_key_expression: ExpressionInfo | null;
  conditional_branches: ControlFlowConditionalBranchDefinition[];
  route_branches: ControlFlowRouteBranchDefinition[];
}

export type ControlFlowRepeatPredicateDefinition = { ElemId: string } | { ElemIdIndexId: [string, string] };

export type ControlFlowConditionalBranchKind = "If" | "ElseIf" | "Else";

export interface ControlFlowConditionalBranchDefinition {
  branch_kind: ControlFlowConditionalBranchKind;
  condition_expression: ExpressionInfo | null;
  child_ids: TemplateNodeId[];
}

export interface ControlFlowRouteBranchDefinition {
  path: string | null;
  default: boolean;
  modal: boolean;
  child_ids: TemplateNodeId[];
  metadata: RouteMetadataDefinition | null;
}

export interface RouteMetadataDefinition {
  title: string;
  description: string;
  index: boolean;
  social_image: string | null;
  social_image_alt: string | null;
}
