// Nodes as `paxc dev` prints them: pax-cli's fields, and then ours.
import { singletonTypeId, type TypeId } from "@paxc/pax";
import { explain } from "./origins.ts";
import type { Explanation, Facts, Json, Snapshot, SourcePlace } from "./protocol.ts";
import type { SourceMap, WrittenNode } from "./source-map.ts";

export interface Detail {
  readonly properties?: boolean | undefined;
  readonly origins?: boolean | undefined;
}

interface TemplateIdentity {
  readonly global_id: { readonly component: TypeId; readonly template_node_id: number };
  readonly display: string;
  readonly component: string;
  readonly template_node_id: number;
  readonly source_path: string | null;
}

export interface NodeReport extends Facts {
  readonly template: TemplateIdentity | null;
  readonly source: SourcePlace | null;
  /** What its tag stands for, since `type` calls every component `Component`. */
  readonly type_id: string;
  readonly effective_raycastable: boolean;
  readonly properties?: Readonly<Record<string, Json>>;
  readonly origins?: Explanation["origins"];
  truncated_child_count: number;
  readonly children: NodeReport[];
}

/** pax-cli puts the root in a template of its own. */
const ROOT = identityOf(singletonTypeId("USERLAND_COMPONENT_ROOT", "RootComponent"), 0, null);

/** Nests each snapshot under the last one that is less deep. Children that were left out count as truncated. */
export function reportNodes(map: SourceMap, snapshots: readonly Snapshot[], detail: Detail): NodeReport[] {
  const tops: NodeReport[] = [];
  const open: NodeReport[] = [];
  for (const snapshot of snapshots) {
    const report = (open[snapshot.depth] = reportNode(map, snapshot, detail));
    const parent = open[snapshot.depth - 1];
    (parent?.children ?? tops).push(report);
    if (parent) parent.truncated_child_count--;
  }
  return tops;
}

function reportNode(map: SourceMap, snapshot: Snapshot, detail: Detail): NodeReport {
  const { facts, address } = snapshot;
  const { engine_id, type, user_id, child_count, ...state } = facts;
  const node = map.nodeAt(address);
  return {
    ...{ engine_id, type, type_id: address.type, user_id },
    source: map.placeOfNode(address),
    template: address.owner === null ? ROOT : node ? identityOfWritten(map, node) : null,
    ...valuesOf(map, snapshot, detail),
    ...state,
    effective_raycastable: facts.flags.raycastable_override ?? !facts.flags.invisible_to_raycasting,
    ...{ child_count, truncated_child_count: child_count, children: [] },
  };
}

function identityOfWritten(
  map: SourceMap,
  { component: { type, source }, id }: WrittenNode,
): TemplateIdentity {
  return identityOf(type.typeId, id, map.realPath(source.path));
}

function identityOf(owner: TypeId, id: number, path: string | null): TemplateIdentity {
  return {
    global_id: { component: owner, template_node_id: id },
    display: `(${owner._type_id}, ${id})`,
    component: owner._type_id,
    template_node_id: id,
    source_path: path,
  };
}

function valuesOf(
  map: SourceMap,
  { address, properties: all }: Snapshot,
  detail: Detail,
): Partial<NodeReport> {
  if (!all) return {};
  const common = Object.fromEntries(Object.entries(all.common).filter(([, value]) => value !== null));
  const properties = { ...common, ...all.own };
  return detail.origins
    ? { properties, origins: explain(map, address, { ...all, common }).origins }
    : { properties };
}
