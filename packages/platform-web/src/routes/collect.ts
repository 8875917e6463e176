import {
  type ComponentDefinition,
  type ComponentTemplate,
  type ControlFlowRouteBranchDefinition,
  type PaxManifest,
  type RouteMetadataDefinition,
  type TemplateNodeId,
  type TypeId,
  typeIdKey,
} from "@paxc/pax";
import type { Report } from "@paxc/platform-shared";
import { startOf, type Place } from "@paxc/diagnostics";
import { addressOf, faultIn, isOpenEnded, pathOf, segmentsOf, stemOf, type Pattern } from "./pattern.ts";

/** A route that has metadata, its own or an enclosing route's. */
export interface DescribedRoute {
  readonly pattern: string;
  /** Its one address, if it has one, and so can have a page. */
  readonly address: string | undefined;
  /** How many routers it is inside. */
  readonly depth: number;
  readonly isDefault: boolean;
  readonly metadata: RouteMetadataDefinition;
  readonly place: Place;
}

/** What the routes around a node have settled. */
interface Scope {
  readonly pattern: Pattern;
  readonly metadata: RouteMetadataDefinition | null;
  readonly depth: number;
  /** Under an `if`, `for` or slot, where only the running app knows whether a route exists. */
  readonly isConditional: boolean;
  readonly components: readonly ComponentDefinition[];
}

/** The described routes under the manifest's root, in the order in which its templates give them. */
export function collectRoutes(manifest: PaxManifest, report: Report): DescribedRoute[] {
  const routes: DescribedRoute[] = [];
  const componentOf = (id: TypeId) => manifest.components[typeIdKey(id)];
  const routed = componentsWithRouters(manifest);

  function visitComponent(component: ComponentDefinition | undefined, scope: Scope): void {
    if (!component?.template || !routed.has(component.type_id._type_id)) return;
    if (scope.components.includes(component)) return;
    const inside = { ...scope, components: [...scope.components, component] };
    for (const id of component.template.root) visitNode(component.template, id, inside, false);
  }

  function visitNode(template: ComponentTemplate, id: TemplateNodeId, scope: Scope, isBranch: boolean): void {
    const { type_id, control_flow_settings } = template.nodes[id]!;
    if (type_id.pax_type === "Router") {
      for (const branch of control_flow_settings?.route_branches ?? []) visitBranch(template, branch, scope);
      return;
    }
    const component = componentOf(type_id);
    visitComponent(component, scope);
    // A component decides where its children go, unless it is the route itself.
    const projects = Boolean(component?.template) && !(isBranch && component?.route_branch);
    const isControlFlow = ["If", "Repeat", "Slot"].some((kind) => kind === type_id.pax_type);
    const inside = projects || isControlFlow ? { ...scope, isConditional: true } : scope;
    for (const child of template.children[id] ?? []) visitNode(template, child, inside, false);
  }

  function visitBranch(
    template: ComponentTemplate,
    branch: ControlFlowRouteBranchDefinition,
    scope: Scope,
  ): void {
    const place = placeOfNode(template, branch.child_ids[0]);
    const fault = branch.default ? undefined : faultIn(branch.path ?? "");
    if (fault !== undefined) return report.at("invalid-web-route", place, fault);

    const own = branch.default ? [] : segmentsOf(branch.path!);
    const pattern = branch.default ? scope.pattern : [...stemOf(scope.pattern), ...own];
    const metadata = branch.metadata ?? scope.metadata;
    const depth = scope.depth + 1;
    if (metadata) {
      const name = `the indexed route \`${pathOf(pattern)}\``;
      if (metadata.index && own.length > 0 && !isOpenEnded(scope.pattern)) {
        const hint = `end the enclosing route's path with \`/*\``;
        report.at(
          "invalid-web-route",
          place,
          `${name} can never match: \`${pathOf(scope.pattern)}\` leaves it no path`,
          hint,
        );
      } else if (metadata.index && scope.isConditional) {
        const hint = "move the router out, or set `index: false`";
        report.at(
          "invalid-web-route",
          place,
          `${name} is inside an \`if\`, a \`for\` or a slot, so may not exist`,
          hint,
        );
      }
      // A default route at the top stands for "not found", which has no address.
      const stem = stemOf(pattern);
      const address = branch.default && stem.length === 0 ? undefined : addressOf(stem);
      routes.push({ pattern: pathOf(pattern), address, depth, isDefault: branch.default, metadata, place });
    }
    for (const id of branch.child_ids) visitNode(template, id, { ...scope, pattern, metadata, depth }, true);
  }

  const top: Scope = { pattern: ["*"], metadata: null, depth: 0, isConditional: false, components: [] };
  visitComponent(componentOf(manifest.main_component_type_id), top);
  return routes;
}

/** Names the components that hold a router at any depth. Expanding the others could take exponential time. */
function componentsWithRouters(manifest: PaxManifest): Set<string> {
  const routed = new Set<string>();
  const users = new Map<string, Set<string>>();
  for (const { type_id: user, template } of Object.values(manifest.components)) {
    for (const { type_id: used } of Object.values(template?.nodes ?? {})) {
      if (used.pax_type === "Router") routed.add(user._type_id);
      else users.set(used._type_id, (users.get(used._type_id) ?? new Set<string>()).add(user._type_id));
    }
  }
  for (const name of routed) for (const user of users.get(name) ?? []) routed.add(user);
  return routed;
}

function placeOfNode(template: ComponentTemplate, id: TemplateNodeId | undefined): Place {
  const file = template.template_source_file_path;
  const location = id === undefined ? null : template.nodes[id]?.selector_info.source_location;
  // The lines of an inlined template do not count from the top of its Rust file.
  if (!file || !location || file.endsWith(".rs")) return startOf(file ?? "Cargo.toml");
  const [[line, column], [endLine, endColumn]] = [location.start_line_col, location.end_line_col];
  return { file, line: line + 1, column: column + 1, endLine: endLine + 1, endColumn: endColumn + 1 };
}
