import {
  type ComponentDefinition,
  type ExpressionInfo,
  type PaxManifest,
  typeIdKey,
  type TypeTable,
} from "@paxc/pax";
import { entryOf } from "@paxc/rust";
import type { ComponentSource, PaxType, WrittenExpression } from "../analysis.ts";
import { lowerTemplate, type LoweredTemplate } from "../template/index.ts";
import { implicitHandlers } from "./lifecycle.ts";
import type { ReachedTemplate } from "./reach.ts";
import type { TypeTableBuilder } from "./type-table.ts";

/** A type lasts as long as the Rust is unchanged, so with the same tree its tags mean what they did. */
const lastLowered = new WeakMap<PaxType, { tree: ReachedTemplate["tree"]; lowered: LoweredTemplate }>();

export function lowerComponent(
  type: PaxType,
  template: ReachedTemplate,
  table: TypeTableBuilder,
): LoweredTemplate {
  const last = lastLowered.get(type);
  if (last?.tree === template.tree) return last.lowered;
  const lowered = lowerTemplate({
    ...template,
    typeId: type.typeId,
    resolveTag: (name) => {
      const tag = template.tags.get(name);
      return (
        tag && {
          typeId: tag.typeId,
          routeBranch: tag.routeBranch ?? null,
          properties: table.propertiesOf(tag),
        }
      );
    },
  });
  lastLowered.set(type, { tree: template.tree, lowered });
  return lowered;
}

/** Later stages tell by a definition's identity that it has not changed. */
const definitions = new WeakMap<PaxType | LoweredTemplate, ComponentDefinition>();

export function defineComponent(type: PaxType, lowered: LoweredTemplate | undefined): ComponentDefinition {
  return entryOf(definitions, lowered ?? type, () => definitionOf(type, lowered));
}

export function expressionsIn(
  components: readonly ComponentSource[],
): Map<ExpressionInfo, WrittenExpression> {
  const written = new Map<ExpressionInfo, WrittenExpression>();
  for (const { source, lowered } of components) {
    for (const [info, span] of lowered.expressions) written.set(info, { source, span });
  }
  return written;
}

function definitionOf(type: PaxType, lowered: LoweredTemplate | undefined): ComponentDefinition {
  const { role, typeId } = type;
  return {
    type_id: typeId,
    is_main_component: false,
    is_primitive: role.kind === "primitive",
    is_struct_only_component: role.kind === "struct" || role.kind === "enum",
    module_path: type.modulePath,
    primitive_instance_import_path: role.kind === "primitive" ? role.instancePath : null,
    template: lowered?.template ?? null,
    settings: lowered ? [...lowered.settings, ...implicitHandlers(type, lowered.settings)] : null,
    timelines: lowered?.timelines ?? [],
    route_branch: type.routeBranch ?? null,
  };
}

/** What the manifests of a project's roots have in common. */
export interface Program {
  readonly components: readonly ComponentDefinition[];
  readonly typeTable: TypeTable;
  readonly assetFolders: string[];
  readonly engineImportPath: string;
}

export function manifestFor({ typeId }: PaxType, program: Program): PaxManifest {
  const components = program.components.map((component) => [
    typeIdKey(component.type_id),
    component.type_id === typeId ? { ...component, is_main_component: true } : component,
  ]);
  return {
    components: Object.fromEntries(components),
    main_component_type_id: typeId,
    type_table: program.typeTable,
    assets_dirs: program.assetFolders,
    engine_import_path: program.engineImportPath,
  };
}
