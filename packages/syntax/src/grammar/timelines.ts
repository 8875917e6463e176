import type { Parser } from "parsimmon";
import type { Comment, TimelineBlock, TimelineTarget, Track } from "../tree/index.ts";
import { entriesOf } from "./bodies.ts";
import { choice, keyword, optional, sequence, word } from "./combinators.ts";
import type { Session } from "./session.ts";
import { construct, firstOf, optionalComma } from "./structure.ts";
import { assignment, comment, identifier, selector } from "./tokens.ts";
import { timelineSetting, trackEntry } from "./values.ts";

const self = sequence([word(/self|this/y)], ([{ text }], span) => ({ kind: "self" as const, span, text }));

export function timelineBlock(session: Session): Parser<TimelineBlock> {
  const entry = firstOf<TimelineBlock["entries"][number]>(
    session,
    timelineSetting,
    targetOf(session),
    comment,
  );
  const entries = entriesOf(session, entry, {
    wanted: "a setting such as `duration: 1s`, a selector or `self`",
    resume: /[.#][A-Za-z_]|[A-Za-z_][\w-]*\s*[:={](?![:=])|\}/y,
  });
  return construct(
    session,
    [keyword("@"), keyword("timeline"), optional(identifier), entries],
    ([, , name, entries], span) => ({ kind: "timeline", span, name, entries }),
  );
}

function targetOf(session: Session): Parser<TimelineTarget> {
  const tracks = entriesOf(session, firstOf<Track | Comment>(session, trackOf(session), comment), {
    wanted: "a property with its keyframes, such as `x: { 0%: 0px, 100%: 50px }`",
    resume: /[A-Za-z_][\w-]*\s*[:=](?![:=])|\}/y,
  });
  return construct(session, [choice(selector, self), tracks], ([target, entries], span): TimelineTarget => ({
    kind: "target",
    span,
    target,
    entries,
  })).skip(optionalComma);
}

function trackOf(session: Session): Parser<Track> {
  const keyframes = entriesOf(session, trackEntry, {
    wanted: "a keyframe such as `50%: 10px`",
    resume: /[\w.%-]+\s*:(?!:)|\}/y,
  });
  return construct(session, [identifier, assignment, keyframes], ([name, , entries], span): Track => ({
    kind: "track",
    span,
    name,
    entries,
  })).skip(optionalComma);
}
