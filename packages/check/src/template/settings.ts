import type { Rule, SettingsEntry } from "@paxc/syntax";
import { expectCondition } from "../expressions/expect.ts";
import type { Site } from "../expressions/infer.ts";
import { checkDistinct } from "../expressions/objects.ts";
import { Scope } from "../scope.ts";
import { checkEvent } from "./events.ts";
import { checkProperty } from "./properties.ts";
import { reportUnmatched, rulesIn, type Matches } from "./selectors.ts";
import { checkTransitionName, isTransition } from "./timelines.ts";

export function checkSettings(entries: readonly SettingsEntry[], site: Site): void {
  const { context } = site;
  for (const entry of entries) {
    switch (entry.kind) {
      case "event":
        context.within(entry.span, () =>
          isTransition(entry.name.text)
            ? checkTransitionName(entry.handler, context)
            : checkEvent(entry, undefined, context),
        );
        break;
      case "rule":
        checkRule(entry, site);
        break;
      case "settings-if":
        for (const { condition, body } of entry.branches) {
          // It is evaluated beside each element that the branch styles, whose loops it can see.
          const scope = scopeOfMatches(
            rulesIn(body).map(({ selector }) => context.elements.matching(selector)),
            site,
          );
          if (condition) context.within(condition.span, () => expectCondition(condition, { context, scope }));
          checkSettings(body, site);
        }
        break;
      case "comment":
        break;
      default:
        entry satisfies never;
    }
  }
}

/** A setting's value is evaluated where each matched element stands. */
export function scopeOfMatches(matches: readonly Matches[], { scope }: Site): Scope {
  const scopes = matches.flatMap(({ certain, possible }) =>
    [...certain, ...possible].map((target) => target.scope),
  );
  return scopes.length > 0 ? Scope.anyOf(scopes) : scope;
}

function checkRule({ selector, body }: Rule, site: Site): void {
  const { context } = site;
  const { project, owner } = context;
  const own = context.elements.matching(selector);
  const styled = new Set(project.uses.get(owner)?.flatMap(({ styles }) => styles ?? []));
  const matches = [own, ...[...styled].map((elements) => elements.matching(selector))];
  const certain = matches.flatMap((match) => match.certain);
  const possible = matches.flatMap((match) => match.possible);

  // Any component that the project does not use itself may be a theme for another.
  const mayBeTheme =
    styled.size > 0 ||
    (!project.uses.has(owner) && !project.analysis.roots.some(({ type }) => type === owner));
  if (certain.length + possible.length === 0 && !mayBeTheme) reportUnmatched(selector, context);

  const scope = scopeOfMatches([own], site);
  const settings = body.entries.filter((entry) => entry.kind === "setting");
  checkDistinct(context, settings);
  for (const setting of settings) {
    if (["id", "class", "in", "out"].includes(setting.name.text)) continue;
    context.within(setting.span, () => checkProperty(setting, { certain, possible }, { context, scope }));
  }
}
