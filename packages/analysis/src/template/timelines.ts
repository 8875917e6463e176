import { replacing } from "@paxc/diagnostics";
import {
  float64,
  int64,
  type LiteralBlockDefinition,
  type TimelineBlockElement,
  type TimelineDefinition,
  type TimelineMarker,
  type TimelineTrackDefinition,
  type TimelineTrackElement,
  type Token,
} from "@paxc/pax";
import type {
  Keyframe,
  NumberLiteral,
  Setting,
  TimelineBlock,
  TimelineTarget,
  Track,
  TrackEntry,
  TransitionTimeline,
} from "@paxc/syntax";
import type { Lowering } from "./lowering.ts";
import { digitsOf, lowerNumber, lowerUnsigned } from "./numbers.ts";
import { lowerComment, lowerSetting, lowerValue } from "./values.ts";

export function lowerTimelines(lowering: Lowering): TimelineDefinition[] {
  return lowering.input.tree.items
    .filter((item) => item.kind === "timeline")
    .map((block) => lowerTimeline(lowering, block))
    .filter(saysSomething);
}

function saysSomething({
  name,
  playhead,
  duration,
  repeat,
  interruption,
  elements,
}: TimelineDefinition): boolean {
  return (
    Boolean(name ?? playhead ?? duration) || !repeat || interruption !== "Takeover" || elements.length > 0
  );
}

function lowerTimeline(lowering: Lowering, { name, entries }: TimelineBlock): TimelineDefinition {
  const timeline: TimelineDefinition = {
    name: name && lowering.token(name),
    playhead: null,
    duration: null,
    repeat: true,
    interruption: "Takeover",
    elements: [],
  };
  for (const entry of entries) {
    if (entry.kind === "comment") timeline.elements.push(lowerComment(lowering, entry));
    else if (entry.kind === "target") timeline.elements.push(lowerTarget(lowering, entry));
    else if (entry.name.text !== "interruption") applyTiming(lowering, timeline, entry);
    else {
      const mode = lowering.textOf(entry.value.span);
      if (mode === "Takeover" || mode === "Restart") timeline.interruption = mode;
      else lowering.report("invalid-timeline", entry.value.span, "`interruption` is `Takeover` or `Restart`");
    }
  }
  return timeline;
}

function lowerTarget(lowering: Lowering, { target, entries }: TimelineTarget): TimelineBlockElement {
  const text = target.kind === "self" ? target.text : target.sigil + target.name.text;
  const elements = entries.map((entry) =>
    entry.kind === "comment" ? lowerComment(lowering, entry) : { Track: lowerNamedTrack(lowering, entry) },
  );
  return { SelectorBlock: [lowering.token({ text, span: target.span }), { elements }] };
}

export function lowerTransitionTimeline(
  lowering: Lowering,
  { entries }: TransitionTimeline,
): LiteralBlockDefinition {
  return {
    explicit_type_pascal_identifier: null,
    elements: entries.map((entry) => {
      if (entry.kind !== "track") return lowerSetting(lowering, entry);
      const [property, track] = lowerNamedTrack(lowering, entry);
      return { Setting: [property, { Timeline: track }] };
    }),
  };
}

function lowerNamedTrack(lowering: Lowering, { name, entries }: Track): [Token, TimelineTrackDefinition] {
  if (name.text === "class")
    lowering.report("invalid-selector-attribute", name.span, "a timeline cannot set `class`");
  return [lowering.token(name), lowerTrack(lowering, entries)];
}

export function lowerTrack(lowering: Lowering, entries: readonly TrackEntry[]): TimelineTrackDefinition {
  const track: TimelineTrackDefinition = {
    elements: [],
    playhead: null,
    duration: null,
    repeat: null,
    starting_value: null,
    interruption: "Takeover",
    use_local_property_scope: false,
  };
  for (const entry of entries) {
    if (entry.kind === "comment") track.elements.push(lowerComment(lowering, entry));
    else if (entry.kind === "keyframe") track.elements.push(lowerKeyframe(lowering, entry));
    else if (entry.name.text !== "interruption") applyTiming(lowering, track, entry);
    else
      lowering.report(
        "invalid-timeline",
        entry.name.span,
        "`interruption` belongs to a whole timeline, not to one property's keyframes",
      );
  }
  return track;
}

/** Pax passes over a setting that it does not know, and a `loop` that is no constant. */
function applyTiming(
  lowering: Lowering,
  timed: TimelineDefinition | TimelineTrackDefinition,
  { name, value }: Setting,
): void {
  const lowered = lowerValue(lowering, value);
  if (name.text === "duration" || name.text === "playhead") timed[name.text] = lowered;
  if (name.text === "loop" && value.kind === "boolean") timed.repeat = value.value;
  if (name.text === "frames") {
    lowering.report(
      "invalid-timeline",
      name.span,
      "a timeline has no setting `frames`",
      "give its length as `duration`, such as `duration: 60f`",
    );
  }
}

function lowerKeyframe(lowering: Lowering, { marker, value, easing }: Keyframe): TimelineTrackElement {
  return {
    Keyframe: {
      marker: lowerMarker(lowering, marker),
      value: lowerValue(lowering, value),
      easing: easing && lowering.token(easing),
    },
  };
}

function lowerMarker(lowering: Lowering, marker: NumberLiteral): TimelineMarker {
  const { unit, span, digits } = marker;
  if (!unit) {
    const frame = lowerUnsigned(lowering, marker, 2n ** 64n - 1n);
    if (frame === null) lowering.report("invalid-timeline", span, "a frame is a whole number from 0");
    return { Frame: int64(frame ?? 0n) };
  }
  if (unit.span.start > span.start + digits.length) {
    lowering.report(
      "invalid-number",
      unit.span,
      "a unit must touch its number",
      replacing("write", digits + unit.text, { span }),
    );
  }
  if (unit.text !== "%") return lowerNumber(lowering, marker) as TimelineMarker;
  if (lowering.isFollowedBySpace(span)) {
    lowering.report(
      "invalid-number",
      span,
      `Pax cannot read \`${digits}%\` with a space after it here`,
      "remove the space",
    );
  }
  return { Percent: float64(Number(digitsOf(lowering, marker))) };
}
