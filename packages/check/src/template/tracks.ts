import { api, EASING_CURVES, PLAYHEAD, TIMELINE_SETTINGS, type Type } from "@paxc/pax/language";
import type {
  Keyframe,
  NumberLiteral,
  Setting,
  TimelineTarget,
  Track,
  TrackEntry,
  Value,
} from "@paxc/syntax";
import { expectValue, nameHint } from "../expressions/expect.ts";
import { partOf, type Site } from "../expressions/infer.ts";
import { checkDistinct } from "../expressions/objects.ts";

/** A track gives the value of one of its keyframes, or a value between two. */
export function typeOfTrack(entries: readonly TrackEntry[], site: Site): Type {
  checkTimelineSettings(entries, site);
  const keyframes = entries.filter((entry) => entry.kind === "keyframe");
  const duration = entries
    .filter((entry) => entry.kind === "setting")
    .find(({ name }) => name.text === "duration");
  for (const keyframe of keyframes) {
    checkMarker(keyframe, duration?.value, site);
    checkEasing(keyframe, site);
  }
  return { kind: "either", isTrack: true, options: keyframes.map(({ value }) => partOf(value, site)) };
}

/** In milliseconds or in frames, which cannot be compared. */
function lengthOf({ digits, unit }: NumberLiteral): { amount: number; isTime: boolean } {
  return {
    amount: Number(digits) * (unit?.text === "s" ? 1000 : 1),
    isTime: unit?.text === "s" || unit?.text === "ms",
  };
}

function checkMarker({ marker }: Keyframe, duration: Value | undefined, { context }: Site): void {
  const [at, end] = [lengthOf(marker), duration?.kind === "number" ? lengthOf(duration) : undefined];
  const isPast =
    marker.unit?.text === "%" ? at.amount > 100 : end?.isTime === at.isTime && at.amount > end.amount;
  if (!isPast) return;
  const ending = marker.unit?.text === "%" ? "100%" : context.textOf(duration!.span);
  const message = `\`${context.textOf(marker.span)}\` is never reached, because the timeline's duration ends at \`${ending}\``;
  context.report("value-out-of-range", marker.span, message);
}

function checkEasing({ easing }: Keyframe, { context }: Site): void {
  if (!easing || EASING_CURVES.includes(easing.text)) return;
  context.report("unknown-easing", easing.span, `there is no easing curve \`${easing.text}\``, {
    hint: nameHint(easing.text, EASING_CURVES, "the curves"),
  });
}

export function checkTimelineSettings(
  entries: readonly (TrackEntry | Track | TimelineTarget)[],
  site: Site,
): void {
  const settings = entries.filter((entry) => entry.kind === "setting");
  checkDistinct(site.context, settings);
  for (const setting of settings) site.context.within(setting.span, () => checkSetting(setting, site));
}

function checkSetting({ name, value }: Setting, site: Site): void {
  const { context } = site;
  switch (name.text) {
    case "duration":
      return expectValue(context, partOf(value, site), api.DURATION, { subject: "`duration`" });
    case "playhead":
      return expectValue(context, partOf(value, site), PLAYHEAD, { subject: "`playhead`" });
    case "loop":
      if (value.kind === "boolean") return;
      return context.report(
        "mismatched-type",
        partOf(value, site).span,
        "`loop` takes only the `bool` literals `true` and `false`",
        {
          hint: "the engine ignores any other value, even an expression",
        },
      );
    case "interruption":
      return;
    default:
      return context.report(
        "unknown-timeline-setting",
        name.span,
        `a timeline has no setting \`${name.text}\``,
        {
          hint: nameHint(name.text, TIMELINE_SETTINGS, "the settings"),
        },
      );
  }
}
