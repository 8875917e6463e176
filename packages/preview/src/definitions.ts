// Writes and extends the templates of a gallery, as manifest data.
import { previewTypeId } from "@paxc/analysis";
import {
  type ComponentDefinition,
  type SettingElement,
  type TemplateNodeDefinition,
  type TemplateNodeId,
  tokenOf,
  type TypeId,
  type ValueDefinition,
} from "@paxc/pax";

/** The `id` of the component that a frame shows alone. */
export const SUBJECT_ID = "paxc_subject";

export interface NewElement {
  readonly type: TypeId;
  readonly id?: string;
  readonly settings?: Readonly<Record<string, ValueDefinition>>;
  readonly children?: readonly NewElement[];
}

/** A preview with nothing in it. */
export function emptyPreview(typeId: TypeId = previewTypeId()): ComponentDefinition {
  return {
    type_id: typeId,
    is_main_component: false,
    is_primitive: false,
    is_struct_only_component: false,
    module_path: "crate",
    primitive_instance_import_path: null,
    template: {
      containing_component: typeId,
      root: [],
      children: {},
      nodes: {},
      next_id: 0,
      template_source_file_path: null,
    },
    settings: [],
    timelines: [],
    route_branch: null,
  };
}

export function withElement(definition: ComponentDefinition, element: NewElement): ComponentDefinition {
  const template = definition.template!;
  const [nodes, children] = [{ ...template.nodes }, { ...template.children }];
  let next = template.next_id;
  function add({ type, id, settings = {}, children: inner = [] }: NewElement): TemplateNodeId {
    const number = next++;
    nodes[number] = {
      type_id: type,
      control_flow_settings: null,
      settings: settingsOf(Object.entries(id ? { id: { Identifier: { name: id } }, ...settings } : settings)),
      selector_info: { source_location: null, id: id ? tokenOf(id) : null, class_binding: null },
      raw_comment_string: null,
    };
    if (inner.length > 0) children[number] = inner.map(add);
    return number;
  }
  const root = [...template.root, add(element)];
  return { ...definition, template: { ...template, root, nodes, children, next_id: next } };
}

/** Gives each element more settings, which replace any of the same names. */
export function withSettings(
  definition: ComponentDefinition,
  settingsFor: (node: TemplateNodeDefinition) => readonly (readonly [string, ValueDefinition])[],
): ComponentDefinition {
  const template = definition.template!;
  const nodes = Object.entries(template.nodes).map(([id, node]) => {
    const added = new Map(settingsFor(node));
    if (added.size === 0) return [id, node];
    const kept = (node.settings ?? []).filter(
      (it) => !("Setting" in it && added.has(it.Setting[0].token_value)),
    );
    return [id, { ...node, settings: [...kept, ...settingsOf([...added])] }];
  });
  return { ...definition, template: { ...template, nodes: Object.fromEntries(nodes) } };
}

export function withSubjectSettings(
  frame: ComponentDefinition,
  settings: readonly (readonly [string, ValueDefinition])[],
): ComponentDefinition {
  return withSettings(frame, ({ selector_info }) =>
    selector_info.id?.token_value === SUBJECT_ID ? settings : [],
  );
}

function settingsOf(pairs: readonly (readonly [string, ValueDefinition])[]): SettingElement[] {
  return pairs.map(([name, value]) => ({ Setting: [tokenOf(name), value] }));
}
