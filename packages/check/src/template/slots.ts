import type { PaxType } from "@paxc/analysis";
import { entryOf } from "@paxc/rust";
import { descendantsOf, type Element, type Slot, type TemplateItem } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { api } from "@paxc/pax/language";
import { expectValue } from "../expressions/expect.ts";
import { partOf, type Site } from "../expressions/infer.ts";
import type { ProjectContext } from "../project.ts";

export function checkSlot({ index }: Slot, site: Site): void {
  if (!index) return;
  const { context } = site;
  context.within(index.span, () => {
    const value = partOf(index, site);
    expectValue(context, value, api.NUMERIC, { subject: "`slot`" });
    if (value.type.kind === "number" && value.type.constant! < 0) {
      context.report("value-out-of-range", index.span, "slots count from 0, so this one is always empty");
    }
  });
}

/** A child is shown once, by the first slot that takes it. Slots under an `if` may never meet. */
export function checkRepeatedSlots(context: Context): void {
  const taken = new Map<number, Slot>();
  const visit = (nodes: readonly TemplateItem[]): void => {
    for (const node of nodes) {
      if (node.kind === "element" && !context.component.tags.get(node.name.text)?.routeBranch)
        visit(node.children ?? []);
      if (node.kind !== "slot" || node.index?.kind !== "number") continue;
      const index = Number(node.index.digits);
      const first = taken.get(index);
      if (!first) taken.set(index, node);
      else {
        context.report(
          "duplicate-slot",
          node.span,
          `child ${index} is already taken, so this slot is always empty`,
          {
            related: [context.note(first.span, "it is taken here")],
          },
        );
      }
    }
  };
  visit(context.component.tree.items);
}

const slotted = new WeakMap<object, boolean>();

function lacksSlot(type: PaxType): (project: ProjectContext) => boolean {
  return (project) => {
    const template = project.templates.get(type);
    if (!template || project.hasErrorsIn(template.source.path)) return false;
    const { tree } = template;
    return !entryOf(slotted, tree, () => descendantsOf(tree.items).some(({ kind }) => kind === "slot"));
  };
}

export function checkChildrenAreShown(element: Element, type: PaxType, context: Context): void {
  const child = element.children?.find(({ kind }) => kind !== "comment");
  if (!child || !context.isWhole || !context.project.ask(lacksSlot(type))) return;
  const span = child.kind === "element" ? child.name.span : child.span;
  context.report("unused-children", span, `\`${type.name}\` has no slot, so its children are never shown`, {
    hint: `put \`slot()\` in the template of \`${type.name}\``,
  });
}
