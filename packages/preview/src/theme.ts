// A theme styles only the template that imports it. So the wrapper's styles are copied into each preview.
import type { ComponentDefinition, ComponentTemplate, SettingsBlockElement, TemplateNodeId } from "@paxc/pax";
import { THEME_IMPORTER_ID } from "@paxc/pax/language";

export interface Theme {
  /** The wrapper's `ImportSettings` elements, and what they hold. */
  readonly imports: Pick<ComponentTemplate, "root" | "children" | "nodes">;
  readonly rules: readonly SettingsBlockElement[];
}

function importersIn({ nodes }: ComponentTemplate): TemplateNodeId[] {
  return Object.entries(nodes).flatMap(([id, { type_id }]) =>
    THEME_IMPORTER_ID.test(type_id._type_id) ? Number(id) : [],
  );
}

export function themeOf({ template, settings }: ComponentDefinition): Theme {
  const root = importersIn(template!);
  const held = new Set(root);
  for (const id of held) for (const child of template!.children[id] ?? []) held.add(child);
  const pick = <T>(table: Record<TemplateNodeId, T>) =>
    Object.fromEntries(Object.entries(table).filter(([id]) => held.has(Number(id))));
  return {
    imports: { root, children: pick(template!.children), nodes: pick(template!.nodes) },
    rules: (settings ?? []).filter((it) => "SelectorBlock" in it || "Conditional" in it),
  };
}

/** The preview's own rules win. If it imports a theme itself, that takes the place of the wrapper's. */
export function withTheme(definition: ComponentDefinition, { imports, rules }: Theme): ComponentDefinition {
  const own = definition.template!;
  const template = importersIn(own).length > 0 ? own : appended(own, imports);
  return { ...definition, template, settings: [...rules, ...(definition.settings ?? [])] };
}

/** They go last, so that the other elements keep the places by which the inspector finds their lines. */
function appended(template: ComponentTemplate, added: Theme["imports"]): ComponentTemplate {
  const moved = (id: TemplateNodeId | string) => Number(id) + template.next_id;
  const branches = <Branch extends { child_ids: TemplateNodeId[] }>(all: readonly Branch[]) =>
    all.map((branch) => ({ ...branch, child_ids: branch.child_ids.map(moved) }));
  const nodes = Object.entries(added.nodes).map(([id, node]) => {
    const flow = node.control_flow_settings;
    const control_flow_settings = flow && {
      ...flow,
      conditional_branches: branches(flow.conditional_branches),
      route_branches: branches(flow.route_branches),
    };
    return [moved(id), { ...node, control_flow_settings }] as const;
  });
  const children = Object.entries(added.children).map(([id, ids]) => [moved(id), ids.map(moved)]);
  return {
    ...template,
    root: [...template.root, ...added.root.map(moved)],
    children: { ...template.children, ...Object.fromEntries(children) },
    nodes: { ...template.nodes, ...Object.fromEntries(nodes) },
    next_id: Math.max(template.next_id, ...nodes.map(([id]) => id + 1)),
  };
}
