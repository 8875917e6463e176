import type * as Model from "../model/index.ts";
import {
  boolean,
  deferred,
  type Encoder,
  float64,
  list,
  optional,
  struct,
  text,
  tuple,
  unit,
  unsigned,
  variants,
} from "./encoders.ts";
import { expressionInfo, identifier } from "./expressions.ts";
import { duration, size, value } from "./values.ts";

const lineAndColumn: Encoder<[number, number]> = tuple(unsigned, unsigned);

export const location = struct<Model.LocationInfo>({
  start_line_col: lineAndColumn,
  end_line_col: lineAndColumn,
});

export const token = struct<Model.Token>({ token_value: text, token_location: optional(location) });

const nested: Encoder<Model.ValueDefinition> = deferred(() => valueDefinition);

export const setting = variants<Model.SettingElement>({ Setting: tuple(token, nested), Comment: text });

const block = struct<Model.LiteralBlockDefinition>({
  explicit_type_pascal_identifier: optional(token),
  elements: list(setting),
});

const interruption = variants<Model.InOutInterruption>({ Takeover: unit, Restart: unit });

const keyframe = struct<Model.TimelineKeyframe>({
  marker: variants<Model.TimelineMarker>({ Frame: unsigned, Duration: duration, Percent: float64 }),
  value: nested,
  easing: optional(token),
});

const track = struct<Model.TimelineTrackDefinition>({
  elements: list(variants<Model.TimelineTrackElement>({ Keyframe: keyframe, Comment: text })),
  playhead: optional(nested),
  duration: optional(nested),
  repeat: optional(boolean),
  starting_value: optional(nested),
  interruption,
  use_local_property_scope: boolean,
});

const gradient = struct<Model.GradientDefinition>({
  shape: variants<Model.GradientShapeDefinition>({
    Linear: struct({ start: optional(nested), end: optional(nested) }),
    Radial: struct({ start: nested, end: nested, radius: nested }),
    Mesh: struct({ rows: nested }),
  }),
  elements: list(
    variants<Model.GradientElement>({ Stop: struct({ position: size, color: nested }), Comment: text }),
  ),
});

export const valueDefinition = variants<Model.ValueDefinition>({
  Undefined: unit,
  LiteralValue: value,
  List: list(nested),
  Block: block,
  Timeline: track,
  Gradient: gradient,
  Transition: struct({ enter: optional(track), exit: optional(track), starting_value: optional(nested) }),
  Expression: expressionInfo,
  Identifier: identifier,
  DoubleBinding: identifier,
  EventBindingTarget: identifier,
});

const settingsBranch: Encoder<Model.SettingsConditionalBranch> = struct({
  condition_expression: optional(expressionInfo),
  elements: deferred(() => settingsBlock),
});

export const settingsBlock = list(
  variants<Model.SettingsBlockElement>({
    SelectorBlock: tuple(token, block),
    Handler: tuple(token, list(token)),
    Transition: tuple(token, token),
    Conditional: struct({ branches: list(settingsBranch) }),
    Comment: text,
  }),
);

const tracks = struct<Model.TimelineSelectorBlockDefinition>({
  elements: list(variants<Model.TimelineSelectorElement>({ Track: tuple(token, track), Comment: text })),
});

export const timeline = struct<Model.TimelineDefinition>({
  name: optional(token),
  playhead: optional(valueDefinition),
  duration: optional(valueDefinition),
  repeat: boolean,
  interruption,
  elements: list(
    variants<Model.TimelineBlockElement>({ SelectorBlock: tuple(token, tracks), Comment: text }),
  ),
});
