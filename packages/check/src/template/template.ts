import type { PaxType } from "@paxc/analysis";
import type { TemplateItem } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { ROUTE, routeType } from "@paxc/pax/language";
import { expectCondition } from "../expressions/expect.ts";
import type { ProjectContext } from "../project.ts";
import { Scope, type Binding } from "../scope.ts";
import { checkElement } from "./elements.ts";
import { scopeOfLoop } from "./loops.ts";
import { checkSettings } from "./settings.ts";
import { checkRepeatedSlots, checkSlot } from "./slots.ts";
import { checkTimelines } from "./timelines.ts";

/** What surrounds a node. */
export interface Surroundings {
  readonly context: Context;
  readonly scope: Scope;
  readonly isInRouter?: boolean;
  readonly isInThemeImport?: boolean;
}

export function checkTemplate(context: Context): void {
  const scope = (context.scope = scopeOfComponent(context));
  const { items } = context.component.tree;
  // Settings and timelines apply to elements, so they come after all of those are known.
  checkNodes(items, { context, scope });
  checkRepeatedSlots(context);
  for (const item of items) if (item.kind === "settings") checkSettings(item.entries, { context, scope });
  checkTimelines({ context, scope });
}

function scopeOfComponent({ project, owner }: Context): Scope {
  const properties = new Map<string, Binding>();
  for (const [name, { type, declaration }] of project.rust.declaredOf(owner).fields?.() ?? []) {
    properties.set(name, { type: type.value, declared: type, ...(declaration && { declaration }) });
  }
  return new Scope(properties, outerScopesOf(project, owner), true);
}

/** Those of the places where a component is used. */
export function outerScopesOf(project: ProjectContext, owner: PaxType): Scope[] {
  const outer = new Set(project.uses.get(owner)?.map(({ scope }) => scope));
  // An app may put a library's component in a route.
  if (project.isLibrary || (outer.size === 0 && !project.analysis.roots.some(({ type }) => type === owner))) {
    outer.add(new Scope(new Map([[ROUTE, { type: routeType() }]]), []));
  }
  return [...outer];
}

export function checkNodes(nodes: readonly TemplateItem[], around: Surroundings): void {
  const { context, scope } = around;
  for (const node of nodes) {
    switch (node.kind) {
      case "element":
        checkElement(node, around);
        break;
      case "if":
        for (const { condition, body } of node.branches) {
          if (condition) context.within(condition.span, () => expectCondition(condition, { context, scope }));
          checkNodes(body, around);
        }
        break;
      case "for":
        checkNodes(node.body, { ...around, scope: scopeOfLoop(node.header, { context, scope }) });
        break;
      case "slot":
        checkSlot(node, { context, scope });
        break;
      case "comment":
      case "settings":
      case "timeline":
        break;
      default:
        node satisfies never;
    }
  }
}
