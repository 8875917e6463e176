import type { ComponentDefinition, TemplateNodeId, TypeId, ValueDefinition } from "@paxc/pax";
import { same } from "./same.ts";

/** A node of a template, with its children in place of their numbers and without comments. */
export interface Element {
  readonly id: TemplateNodeId;
  readonly type: TypeId;
  /** The header of an `if`, a `for`, a slot or a router, with the number of children in each branch. */
  readonly control: object | undefined;
  /** Every value given to each name, in order. Handlers are among them. */
  readonly attributes: ReadonlyMap<string, readonly ValueDefinition[]>;
  readonly selectors: { readonly id: string | undefined; readonly classes: ValueDefinition | null };
  readonly children: readonly Element[];
}

export function elementsOf({ template }: ComponentDefinition): Element[] {
  if (!template) return [];
  const real = (ids: readonly TemplateNodeId[] = []) =>
    ids.filter((id) => template.nodes[id]!.type_id.pax_type !== "Comment");
  const counted = (branches: readonly { child_ids: TemplateNodeId[] }[]) =>
    branches.map((branch) => ({ ...branch, child_ids: real(branch.child_ids).length }));

  function element(id: TemplateNodeId): Element {
    const { type_id, control_flow_settings: flow, settings, selector_info } = template!.nodes[id]!;
    const attributes = new Map<string, ValueDefinition[]>();
    for (const setting of settings ?? []) {
      if (!("Setting" in setting)) continue;
      const [{ token_value: name }, value] = setting.Setting;
      attributes.set(name, [...(attributes.get(name) ?? []), value]);
    }
    const control = flow && {
      ...flow,
      conditional_branches: counted(flow.conditional_branches),
      route_branches: counted(flow.route_branches),
    };
    return {
      id,
      type: type_id,
      control: control ?? undefined,
      attributes,
      selectors: { id: selector_info.id?.token_value, classes: selector_info.class_binding },
      children: real(template!.children[id]).map(element),
    };
  }
  return real(template.root).map(element);
}

export function allOf(elements: readonly Element[]): Element[] {
  return elements.flatMap((element) => [element, ...allOf(element.children)]);
}

/** The names of the attributes that one lacks, or has with another value. */
export function changedAttributes({ attributes: old }: Element, { attributes: fresh }: Element): string[] {
  return [...new Set([...old.keys(), ...fresh.keys()])].filter(
    (name) => !same(old.get(name), fresh.get(name)),
  );
}

export function isSameKind(old: Element, fresh: Element): boolean {
  return old.type._type_id === fresh.type._type_id && same(old.control, fresh.control);
}

export function isSameTag(old: Element, fresh: Element): boolean {
  return (
    isSameKind(old, fresh) &&
    same(old.selectors, fresh.selectors) &&
    changedAttributes(old, fresh).length === 0
  );
}

export function isSameTree(old: Element, fresh: Element): boolean {
  return (
    isSameTag(old, fresh) &&
    old.children.length === fresh.children.length &&
    old.children.every((child, at) => isSameTree(child, fresh.children[at]!))
  );
}

export function holds(values: readonly ValueDefinition[] | undefined, variant: string): boolean {
  return values?.some((value) => typeof value === "object" && variant in value) ?? false;
}
