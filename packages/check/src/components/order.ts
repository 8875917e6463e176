import type { ComponentSource } from "@paxc/analysis";
import { placeOf } from "@paxc/diagnostics";
import { entryOf } from "@paxc/rust";
import { descendantsOf, type Element } from "@paxc/syntax";
import type { ProjectContext } from "../project.ts";

interface Visit {
  readonly component: ComponentSource;
  readonly pending: Iterator<Element, undefined>;
}

const nested = new WeakMap<object, readonly Element[]>();

function componentsIn({ tree, tags }: ComponentSource): Element[] {
  const elements = descendantsOf(tree.items).filter((node) => node.kind === "element");
  return elements.filter(({ name }) => tags.get(name.text)?.role.kind === "component");
}

/** Each component before those that it uses. Reports the tags that make that impossible. */
export function outermostFirst(
  project: ProjectContext,
  components: readonly ComponentSource[],
): ComponentSource[] {
  const wanted = new Set(components);
  const roots = project.analysis.roots.flatMap(({ type }) => project.templates.get(type) ?? []);
  const finished = new Set<ComponentSource>();
  // The path is kept by hand, since a chain of components can be deeper than the call stack.
  const path: Visit[] = [];
  const depths = new Map<ComponentSource, number>();
  const enter = (component: ComponentSource) => {
    if (!wanted.has(component) || finished.has(component)) return;
    depths.set(component, path.length);
    path.push({
      component,
      pending: entryOf(nested, component.lowered, () => componentsIn(component)).values(),
    });
  };

  for (const start of [...roots, ...components]) {
    enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const element = visit.pending.next().value;
      if (!element) {
        finished.add(visit.component);
        depths.delete(visit.component);
        path.pop();
        continue;
      }
      const type = visit.component.tags.get(element.name.text);
      const inner = type && project.templates.get(type);
      if (inner && depths.has(inner)) reportCycle(project, element, path.slice(depths.get(inner)));
      else if (inner) enter(inner);
    }
  }
  return [...finished].reverse();
}

function reportCycle(project: ProjectContext, element: Element, cycle: readonly Visit[]): void {
  const names = cycle.map(({ component }) => component.type.name);
  const route = names.length > 1 ? `: ${[...names, names[0]].join(" → ")}` : "";
  const place = placeOf(cycle.at(-1)!.component.source, element.name.span);
  if (project.wasReported(place)) return;
  project.report("component-cycle", place, `\`${names[0]}\` contains itself${route}`, {
    hint: "the app overflows its stack at start, even if the tag is under `if`; flatten the data and use `for`",
  });
}
