import type { ComponentSource } from "@paxc/analysis";
import { entryOf } from "@paxc/rust";
import { childrenOf, type TemplateItem } from "@paxc/syntax";
import type { ProjectContext } from "../project.ts";
import { patternOf } from "./routes.ts";

/** The pattern of each route from the top of the site. A router inside `/docs/*` matches what follows `/docs`. */
export function routePathsIn({ analysis, templates }: ProjectContext): string[] {
  const paths = new Set<string>();
  const visited = new Map<ComponentSource, Set<string>>();
  // A component may hold itself, under an ever longer path.
  const open = new Set<ComponentSource>();

  function visit(component: ComponentSource | undefined, base: string): void {
    if (!component || open.has(component)) return;
    const bases = entryOf(visited, component, () => new Set<string>());
    if (bases.has(base)) return;
    bases.add(base);
    open.add(component);
    visitNodes(component.tree.items, component, base);
    open.delete(component);
  }

  function visitNodes(nodes: readonly TemplateItem[], component: ComponentSource, base: string): void {
    for (const node of nodes) {
      const type = node.kind === "element" ? component.tags.get(node.name.text) : undefined;
      const pattern = node.kind === "element" ? patternOf(node, type) : undefined;
      const path = [base, ...(pattern?.segments ?? [])].join("/");
      if (pattern) paths.add(path || "/");
      // Only a `*` leaves something for an inner router to match.
      if (pattern && pattern.segments.at(-1) !== "*") continue;
      const inner = pattern ? path.slice(0, -"/*".length) : base;
      visit(type && templates.get(type), inner);
      visitNodes(childrenOf(node), component, inner);
    }
  }

  const components = analysis.components.filter(({ type }) => !type.isPreview);
  const used = new Set(components.flatMap(({ tags }) => [...tags.values()]));
  const outermost = components.map(({ type }) => type).filter((type) => !used.has(type));
  for (const type of [...analysis.roots.map((root) => root.type), ...outermost])
    visit(templates.get(type), "");
  return [...paths];
}
