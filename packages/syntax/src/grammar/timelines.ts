import type { TimelineBlock, TimelineTarget, Track } from "../tree/index.ts";
import { entriesOf } from "./bodies.ts";
import { choice, keyword, optional, sequence, withComma, word, type Parser } from "./combinators.ts";
import { assignment, comment, identifier, selector } from "./tokens.ts";
import { timelineSetting, trackEntry } from "./values.ts";

const keyframes = entriesOf(trackEntry, {
  wanted: "a keyframe such as `50%: 10px`",
  resume: /[\w.%-]+\s*:(?!:)|\}/y,
});

const track = withComma(
  sequence([identifier, assignment, keyframes], ([name, , entries], span): Track => ({
    kind: "track",
    span,
    name,
    entries,
  })),
);

const tracks = entriesOf(choice(track, comment), {
  wanted: "a property with its keyframes, such as `x: { 0%: 0px, 100%: 50px }`",
  resume: /[A-Za-z_][\w-]*\s*[:=](?![:=])|\}/y,
});

const self = sequence([word(/self|this/y)], ([{ text }], span) => ({ kind: "self" as const, span, text }));

const target = withComma(
  sequence([choice(selector, self), tracks], ([target, entries], span): TimelineTarget => ({
    kind: "target",
    span,
    target,
    entries,
  })),
);

const entries = entriesOf(choice(timelineSetting, target, comment), {
  wanted: "a setting such as `duration: 1s`, a selector or `self`",
  resume: /[.#][A-Za-z_]|[A-Za-z_][\w-]*\s*[:={](?![:=])|\}/y,
});

export const timelineBlock: Parser<TimelineBlock> = sequence(
  [keyword("@"), keyword("timeline"), optional(identifier), entries],
  ([, , name, entries], span) => ({ kind: "timeline", span, name, entries }),
);
