import type { Float64, Int64 } from "./numbers.ts";
import type { Token, ValueDefinition } from "./settings.ts";
import type { Duration } from "./value.ts";

export type InOutInterruption = "Takeover" | "Restart";

export interface TimelineDefinition {
  name: Token | null;
  playhead: ValueDefinition | null;
  duration: ValueDefinition | null;
  repeat: boolean;
  interruption: InOutInterruption;
  elements: TimelineBlockElement[];
}

export type TimelineBlockElement =
  { SelectorBlock: [target: Token, block: TimelineSelectorBlockDefinition] } | { Comment: string };

export interface TimelineSelectorBlockDefinition {
  elements: TimelineSelectorElement[];
}

export type TimelineSelectorElement =
  { Track: [property: Token, track: TimelineTrackDefinition] } | { Comment: string };

export interface TimelineTrackDefinition {
  elements: TimelineTrackElement[];
  playhead: ValueDefinition | null;
  duration: ValueDefinition | null;
  repeat: boolean | null;
  starting_value: ValueDefinition | null;
  interruption: InOutInterruption;
  use_local_property_scope: boolean;
}

export type TimelineTrackElement = { Keyframe: TimelineKeyframe } | { Comment: string };

export interface TimelineKeyframe {
  marker: TimelineMarker;
  value: ValueDefinition;
  easing: Token | null;
}

export type TimelineMarker = { Frame: Int64 } | { Duration: Duration } | { Percent: Float64 };

export interface TransitionDefinition {
  enter: TimelineTrackDefinition | null;
  exit: TimelineTrackDefinition | null;
  starting_value: ValueDefinition | null;
}
