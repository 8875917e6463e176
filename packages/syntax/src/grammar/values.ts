// What may stand after `=` or `:`. Each place allows its own mix of forms.
import type {
  Braced,
  Gradient,
  GradientShape,
  GradientStop,
  InlineTimeline,
  Keyframe,
  Setting,
  Track,
  TrackEntry,
  Value,
} from "../tree/index.ts";
import {
  braces,
  choice,
  FAILURE,
  keyword,
  lazy,
  mark,
  optional,
  type Reader,
  recursive,
  sequence,
  skipSpace,
  withComma,
  word,
} from "./combinators.ts";
import { expression } from "./expressions.ts";
import { literal } from "./literals.ts";
import {
  assignment,
  bareName,
  comment,
  identifier,
  keyframeMarker,
  measure,
  reference,
  typeName,
} from "./tokens.ts";

function valueOf(...forms: Reader<Value>[]): Reader<Value> {
  const anyForm = choice(...forms);
  return (text, from, session) => {
    const at = skipSpace(text, from);
    session.lastValueStart = Math.max(session.lastValueStart, at);
    const reply = anyForm(text, at, session);
    if (!reply.status) session.expect(at, "a value");
    return reply;
  };
}

function settingOf(value: Reader<Value>): Reader<Setting> {
  return withComma(
    sequence([identifier, assignment, value], ([name, , value], span): Setting => ({
      kind: "setting",
      span,
      name,
      value,
    })),
  );
}

/** Spares the forms that start with `@` the cost of `recursive` wherever there is none. */
function afterAtSign<T>(form: Reader<T>): Reader<T> {
  return (text, at, session) => (text[skipSpace(text, at)] === "@" ? form(text, at, session) : FAILURE);
}

export const braced: Reader<Braced> = lazy(() =>
  sequence([keyword("{"), optional(comment), expression, mark("}")], ([, comment, expression], span) => ({
    kind: "braced",
    span,
    comment,
    expression,
  })),
);

export const propertyValue: Reader<Value> = lazy(() =>
  valueOf(gradient, inlineTimeline, literal, braced, bareName),
);
export const listItem: Reader<Value> = lazy(() => valueOf(gradient, literal, braced, bareName));
export const objectSetting: Reader<Setting> = lazy(() =>
  settingOf(valueOf(gradient, inlineTimeline, literal, braced)),
);

const timelineValue = lazy(() => valueOf(gradient, literal, braced, reference));
export const timelineSetting: Reader<Setting> = settingOf(timelineValue);

const keyframe = withComma(
  sequence(
    [
      keyframeMarker,
      mark(":"),
      timelineValue,
      optional(sequence([keyword(","), typeName], ([, curve]) => curve)),
    ],
    ([marker, , value, easing], span): Keyframe => ({ kind: "keyframe", span, marker, value, easing }),
  ),
);

export const trackEntry: Reader<TrackEntry> = choice(timelineSetting, keyframe, comment);

export const track: Reader<Track> = withComma(
  sequence([identifier, assignment, braces(trackEntry)], ([name, , entries], span): Track => ({
    kind: "track",
    span,
    name,
    entries,
  })),
);

const inlineTimeline: Reader<InlineTimeline> = afterAtSign(
  recursive(
    2,
    sequence([keyword("@"), keyword("timeline"), braces(trackEntry)], ([, , entries], span) => ({
      kind: "inline-timeline",
      span,
      entries,
    })),
  ),
);

const gradientValue = lazy(() => valueOf(literal, braced, bareName));

const shape = sequence(
  [
    word<"linear" | "radial" | "mesh">(/linear|radial|mesh/y),
    mark(":"),
    braces(choice(settingOf(gradientValue), comment)),
  ],
  ([name, , entries], span): GradientShape => ({ kind: "shape", span, name, entries }),
);

const stop = sequence([measure, mark(":"), gradientValue], ([position, , color], span): GradientStop => ({
  kind: "stop",
  span,
  position,
  color,
}));

const gradient: Reader<Gradient> = afterAtSign(
  recursive(
    3,
    sequence(
      [keyword("@"), keyword("gradient"), braces(choice(withComma(choice(shape, stop)), comment))],
      ([, , entries], span) => ({ kind: "gradient", span, entries }),
    ),
  ),
);
