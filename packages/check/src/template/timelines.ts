import { NameIndex } from "@paxc/diagnostics";
import { perObject } from "@paxc/rust";
import type {
  Comment,
  Reference,
  Setting,
  TimelineBlock,
  TimelineTarget,
  Track,
  Transition,
} from "@paxc/syntax";
import type { Context } from "../context.ts";
import { nameHint } from "../expressions/expect.ts";
import { hasMethod } from "../names.ts";
import type { Site } from "../expressions/infer.ts";
import { checkDistinct } from "../expressions/objects.ts";
import { append } from "../project.ts";
import { checkAssignment } from "./properties.ts";
import { reportUnmatched, type Matches, type Placed } from "./selectors.ts";
import { scopeOfMatches } from "./settings.ts";
import { checkTimelineSettings, typeOfTrack } from "./tracks.ts";

export const isTransition = (name: string): boolean => name === "in" || name === "out";

export function checkTransition({ timeline }: Transition, placed: Placed, context: Context): void {
  if (timeline.kind === "reference") {
    append(context.elements.byTransition, timeline.name.text, placed);
    return checkTransitionName(timeline, context);
  }
  const site = { context, scope: placed.scope };
  checkTimelineSettings(timeline.entries, site);
  checkTracks(timeline.entries, { certain: [placed], possible: [] }, site);
}

const timelineNames = perObject(
  ({ timelines }: Context) => new NameIndex(timelines.flatMap(({ name }) => name?.text ?? [])),
);

export function checkTransitionName({ name }: Reference, context: Context): void {
  const names = timelineNames(context);
  if (names.has(name.text) || !context.isWhole) return;
  const isMethod = hasMethod(context.owner, name.text);
  context.report("unknown-timeline", name.span, `this template has no timeline \`${name.text}\``, {
    hint: isMethod
      ? "`@in` and `@out` take a timeline, not a handler"
      : nameHint(name.text, names, "the timelines"),
  });
}

export function checkTimelines(site: Site): void {
  const { context } = site;
  const { timelines } = context;
  checkDistinct(
    context,
    timelines.flatMap(({ name }) => (name ? [{ name }] : [])),
  );
  for (const timeline of timelines) {
    const targets = timeline.entries.filter((entry) => entry.kind === "target");
    const matches = targets.map((target) => matchesOf(target, timeline, site));
    checkTimelineSettings(timeline.entries, { context, scope: scopeOfMatches(matches, site) });
    targets.forEach(({ entries }, at) =>
      checkTracks(entries, matches[at]!, { context, scope: scopeOfMatches([matches[at]!], site) }),
    );
  }
}

/** `self` is each element that names the timeline as its transition, and the component itself. */
function matchesOf({ target }: TimelineTarget, { name }: TimelineBlock, { context, scope }: Site): Matches {
  if (target.kind === "selector") {
    const matches = context.elements.matching(target);
    if (matches.certain.length + matches.possible.length === 0) reportUnmatched(target, context);
    return matches;
  }
  const component = { type: context.owner, scope };
  const users = (name && context.elements.byTransition.get(name.text)) ?? [];
  if (users.length > 0) return { certain: users, possible: [component] };
  // If the transition's name is misspelt, the element that was meant is unknown.
  const names = context.timelines.map((timeline) => timeline.name?.text);
  const strays = [...context.elements.byTransition].flatMap(([name, users]) =>
    names.includes(name) ? [] : users,
  );
  return { certain: [component], possible: context.isWhole ? strays : [{ type: undefined, scope }] };
}

function checkTracks(entries: readonly (Setting | Track | Comment)[], matches: Matches, site: Site): void {
  const tracks = entries.filter((entry) => entry.kind === "track");
  checkDistinct(site.context, tracks);
  for (const { name, entries, span } of tracks) {
    site.context.within(span, () => {
      checkAssignment(name, matches, site, (inner) => ({ type: typeOfTrack(entries, inner), span }));
    });
  }
}
