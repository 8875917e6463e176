import { THEME_IMPORTER_ID } from "@paxc/pax/language";
import type { ComponentDefinition, PaxManifest } from "@paxc/pax";
import { Components } from "./components.ts";
import { allOf, isSameTree, type Element } from "./elements.ts";
import { patchList } from "./patch-template.ts";
import { isIdle, type ListPatch, type TemplatePatch } from "./patch.ts";
import { same } from "./same.ts";
import { changedRules } from "./styles.ts";

/**
 * The least that takes a page from one manifest to the next, or undefined if the page must be loaded again.
 * An element is kept only where it will then be as a fresh one would; any other is mounted anew.
 */
export function planSwap(before: PaxManifest, now: PaxManifest): TemplatePatch[] | undefined {
  const [old, components] = [Components.of(before), Components.of(now)];
  const edited = [...components.all].filter((it) => old.get(it.type_id) && !same(old.get(it.type_id), it));
  const idsOf = (definitions: ComponentDefinition[]) => new Set(definitions.map((it) => it.type_id._type_id));
  const editedIds = idsOf(edited);
  const remounted = idsOf(edited.filter((it) => !same(lifeOf(old.get(it.type_id)!), lifeOf(it))));
  const main = now.main_component_type_id;
  if (!same(before.main_component_type_id, main) || remounted.has(main._type_id)) return undefined;
  // The host reads the routes' titles once, as the page loads.
  if (edited.some(({ type_id }) => !same(titlesIn(old.get(type_id)!), titlesIn(components.get(type_id)!))))
    return undefined;

  // The engine copies a theme's settings when the theme mounts.
  const holdsEditedTheme = ({ type, children }: Element) =>
    THEME_IMPORTER_ID.test(type._type_id) && [...components.usedBy(children)].some((id) => editedIds.has(id));
  const mustRemount = (element: Element) => remounted.has(element.type._type_id) || holdsEditedTheme(element);

  return [...components.all].flatMap((definition): TemplatePatch[] => {
    const { type_id: type, timelines } = definition;
    const earlier = old.get(type);
    if (!earlier || remounted.has(type._type_id)) return [];
    if (!editedIds.has(type._type_id) && !components.allElements(type).some(mustRemount)) return [];

    const [stale, fresh] = [old.elements(type), components.elements(type)];
    const edit = { changedRules: changedRules(earlier, definition), hasTimelines: timelines.length > 0 };
    const patch =
      same(earlier.timelines, timelines) && keepsTransitions(stale, fresh)
        ? patchList(stale, fresh, { ...edit, components, mustRemount })
        : wholly(stale, fresh);
    return isIdle(patch) ? [] : [{ component: type._type_id, ...patch }];
  });
}

/** What is fixed when a component mounts: its handlers, its own transitions, and timelines that move its fields. */
function lifeOf({ settings, timelines }: ComponentDefinition): unknown[] {
  const life = (settings ?? []).filter((it) => "Handler" in it || "Transition" in it);
  const movesSelf = timelines.some(({ elements }) =>
    elements.some((it) => "SelectorBlock" in it && /^(?:self|this)$/.test(it.SelectorBlock[0].token_value)),
  );
  return [life, movesSelf || life.some((it) => "Transition" in it) ? timelines : []];
}

function titlesIn({ template }: ComponentDefinition): unknown[] {
  return Object.values(template?.nodes ?? {})
    .flatMap((node) => node.control_flow_settings?.route_branches ?? [])
    .flatMap(({ path, metadata }) => (metadata ? [[path, metadata]] : []));
}

/** `@in` and `@out` find their elements by number, and a kept element keeps the number that it had. */
function keepsTransitions(stale: readonly Element[], fresh: readonly Element[]): boolean {
  const [old, now] = [allOf(stale), allOf(fresh)];
  const transitionsOf = ({ attributes }: Element) => [attributes.get("in"), attributes.get("out")];
  if (![...old, ...now].some((element) => transitionsOf(element).some(Boolean))) return true;
  const structureOf = (it: Element) => [it.id, it.type, it.children.length, it.selectors, transitionsOf(it)];
  const hasMoved = (element: Element, at: number) =>
    !isSameTree(element, now[at]!) && now.some((other) => isSameTree(element, other));
  return same(old.map(structureOf), now.map(structureOf)) && !old.some(hasMoved);
}

function wholly(stale: readonly Element[], fresh: readonly Element[]): ListPatch {
  return { oldLength: stale.length, items: fresh.map(({ id }) => ({ node: id })) };
}
