import {
  builtInTypeId,
  type ComponentDefinition,
  type ComponentTemplate,
  type PaxManifest,
  type RouteMetadataDefinition,
  singletonTypeId,
  typeIdKey,
} from "@paxc/pax";

export interface Element {
  readonly name: string;
  readonly children: readonly Element[];
  readonly path?: string | null;
  readonly metadata?: RouteMetadataDefinition | null;
}

export function element(name: string, ...children: Element[]): Element {
  return { name, children };
}

/** A null path makes the default route. */
export function route(
  path: string | null,
  given: Partial<RouteMetadataDefinition> | null,
  ...children: Element[]
): Element {
  const rest = {
    title: "Title",
    description: "About",
    index: true,
    social_image: null,
    social_image_alt: null,
  };
  return { name: "Route", children, path, metadata: given && { ...rest, ...given } };
}

/** The first component is the root. Each node is on the line of its number. */
export function manifestOf(templates: Record<string, Element[]>): PaxManifest {
  const components = Object.entries({ ...templates, Route: [element("Slot")] }).map(
    ([name, elements]): ComponentDefinition => ({
      type_id: idOf(name),
      is_main_component: false,
      is_primitive: false,
      is_struct_only_component: false,
      module_path: "crate",
      primitive_instance_import_path: null,
      template: templateOf(name, elements),
      settings: null,
      timelines: [],
      route_branch:
        name === "Route" ? { path_property: "path", default_property: "default", modal: false } : null,
    }),
  );
  return {
    components: Object.fromEntries(components.map((component) => [typeIdKey(component.type_id), component])),
    main_component_type_id: components[0]!.type_id,
    type_table: {},
    assets_dirs: [],
    engine_import_path: "pax_engine",
  };
}

function idOf(name: string) {
  return name === "Router" || name === "If" || name === "Slot"
    ? builtInTypeId(name)
    : singletonTypeId(`crate::${name}`);
}

function templateOf(owner: string, elements: readonly Element[]): ComponentTemplate {
  const template: ComponentTemplate = {
    containing_component: idOf(owner),
    root: [],
    children: {},
    nodes: {},
    next_id: 0,
    template_source_file_path: `src/${owner.toLowerCase()}.pax`,
  };
  const add = ({ name, children }: Element): number => {
    const id = template.next_id++;
    const ids = (template.children[id] = children.map(add));
    template.nodes[id] = {
      type_id: idOf(name),
      settings: null,
      raw_comment_string: null,
      selector_info: {
        id: null,
        class_binding: null,
        source_location: { start_line_col: [id, 0], end_line_col: [id, 1] },
      },
      control_flow_settings: {
        condition_expression: null,
        slot_index_expression: null,
        repeat_predicate_definition: null,
        repeat_source_expression: null,
        repeat_key_expression: null,
        conditional_branches: [],
        route_branches: (name === "Router" ? children : []).map(
          ({ path = null, metadata = null }, index) => ({
            path,
            default: path === null,
            modal: false,
            child_ids: [ids[index]!],
            metadata,
          }),
        ),
      },
    };
    return id;
  };
  template.root = elements.map(add);
  return template;
}
