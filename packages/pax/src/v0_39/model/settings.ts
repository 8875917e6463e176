import type { ExpressionInfo, PaxIdentifier } from "./expression.ts";
import type { TimelineTrackDefinition, TransitionDefinition } from "./timeline.ts";
import type { PaxValue, Size } from "./value.ts";

/** Lines and columns count from 0, from the start of the template's own text. */
export interface LocationInfo {
  start_line_col: [number, number];
  end_line_col: [number, number];
}

export interface Token {
  token_value: string;
  token_location: LocationInfo | null;
}

export type ValueDefinition =
  | "Undefined"
  | { LiteralValue: PaxValue }
  | { List: ValueDefinition[] }
  | { Block: LiteralBlockDefinition }
  | { Timeline: TimelineTrackDefinition }
  | { Gradient: GradientDefinition }
  | { Transition: TransitionDefinition }
  | { Expression: ExpressionInfo }
  | { Identifier: PaxIdentifier }
  | { DoubleBinding: PaxIdentifier }
  | { EventBindingTarget: PaxIdentifier };

export type SettingElement = { Setting: [Token, ValueDefinition] } | { Comment: string };

export interface LiteralBlockDefinition {
  explicit_type_pascal_identifier: Token | null;
  elements: SettingElement[];
}

export type SettingsBlockElement =
  | { SelectorBlock: [selector: Token, block: LiteralBlockDefinition] }
  | { Handler: [event: Token, handlers: Token[]] }
  | { Transition: [direction: Token, timeline: Token] }
  | { Conditional: SettingsConditionalBlock }
  | { Comment: string };

export interface SettingsConditionalBlock {
  branches: SettingsConditionalBranch[];
}

export interface SettingsConditionalBranch {
  condition_expression: ExpressionInfo | null;
  elements: SettingsBlockElement[];
}

export interface GradientDefinition {
  shape: GradientShapeDefinition;
  elements: GradientElement[];
}

export type GradientShapeDefinition =
  | { Linear: { start: ValueDefinition | null; end: ValueDefinition | null } }
  | { Radial: { start: ValueDefinition; end: ValueDefinition; radius: ValueDefinition } }
  | { Mesh: { rows: ValueDefinition } };

export type GradientElement = { Stop: GradientStopDefinition } | { Comment: string };

export interface GradientStopDefinition {
  position: Size;
  color: ValueDefinition;
}
