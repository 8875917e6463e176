import { BOUND_AT_MOUNT } from "@paxc/pax/language";
import type { Components } from "./components.ts";
import { changedAttributes, holds, isSameKind, isSameTag, isSameTree, type Element } from "./elements.ts";
import { isIdle, isInPlace, type Item, type ListPatch } from "./patch.ts";
import { pairUp, same } from "./same.ts";
import { mayApply, type Rule } from "./styles.ts";

/** What is known of the whole edit, and of the component whose template is being patched. */
export interface Edit {
  readonly components: Components;
  /** Whether no element of this kind can be kept, whatever its attributes. */
  mustRemount(element: Element): boolean;
  readonly changedRules: readonly Rule[];
  readonly hasTimelines: boolean;
}

export function patchList(old: readonly Element[], fresh: readonly Element[], edit: Edit): ListPatch {
  const isAkin = (left: Element, right: Element) =>
    isSameKind(left, right) &&
    (changedAttributes(left, right).length < left.attributes.size ||
      left.children.some((child) => right.children.some((other) => isSameTree(child, other))));
  const pairs = pairUp(old, fresh, [isSameTree, isSameTag, isAkin, isSameKind]);
  const items = fresh.map((element, at): Item => {
    const from = pairs[at];
    const changes = from === undefined ? undefined : continuing(old[from]!, element, edit);
    return changes ? { node: element.id, from, ...changes } : { node: element.id };
  });
  return { oldLength: old.length, items };
}

/** What turns the mounted `old` into `fresh`, if anything short of mounting it anew does. */
function continuing(old: Element, fresh: Element, edit: Edit): Pick<Item, "rebind" | "children"> | undefined {
  if (edit.mustRemount(fresh)) return undefined;
  const rebind = rebinding(old, fresh, edit);
  if (rebind === "remount") return undefined;
  const children = patchList(old.children, fresh.children, edit);
  if (!isInPlace(children) && !edit.components.takesNewChildren(fresh)) return undefined;
  return { ...(rebind && { rebind }), ...(!isIdle(children) && { children }) };
}

function rebinding(old: Element, fresh: Element, edit: Edit): Item["rebind"] | "remount" {
  const { components, changedRules, hasTimelines } = edit;
  const attributes = changedAttributes(old, fresh);
  const isReselected = !same(old.selectors, fresh.selectors);
  if (fresh.control) return attributes.length > 0 || isReselected ? "remount" : undefined;
  const rules = changedRules.filter((rule) => mayApply(rule, fresh));
  if (attributes.length === 0 && rules.length === 0 && !isReselected) return undefined;

  const isWiredAtMount = (name: string) =>
    BOUND_AT_MOUNT.test(name) ||
    [old, fresh].some((element) => {
      const values = element.attributes.get(name);
      return holds(values, "DoubleBinding") || holds(values, "Transition");
    });
  if (attributes.some(isWiredAtMount) || (isReselected && hasTimelines)) return "remount";

  const names = new Set([...attributes, ...rules.flatMap(({ properties }) => properties)]);
  const fields = [...names].filter((name) => components.hasField(fresh.type, name));
  if ((isReselected || fields.length > 0) && components.readsAtMount(fresh.type)) return "remount";
  // A theme's rules are not known here, so a new class may change any property.
  return isReselected ? "all" : fields;
}
