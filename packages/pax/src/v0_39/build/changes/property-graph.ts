import type { EngineChange } from "./change.ts";

const PROPERTIES = "pax-runtime-api/src/properties";

export const propertyGraph: EngineChange = {
  name: "property-graph",
  edits: {
    "pax-runtime-api/src/lib.rs": [{ add: "ids.rs", as: "__paxc" }],
    [`${PROPERTIES}/mod.rs`]: [
      { add: "graph/mod.rs" },
      { remove: ["mod graph_operations", "mod shared_graph", "mod untyped_property"] },
      { remove: ["use PropertyType", "use PROPERTY_TABLE", "use BindingScope", "use PropertyGraph"] },
      { remove: ["use UntypedProperty", "property_table_total_properties_count"] },
      { remove: ["register_effect_property", "register_effect_property_with_name"] },
      { remove: ["drain_effects", "drain_effects_with_report"] },
      { remove: ["property_outbound_debug_names", "property_has_direct_outbound"] },
    ],
    [`${PROPERTIES}/properties_table.rs`]: [{ keepOnly: ["EffectDrainReport"] }],
    [`${PROPERTIES}/local_property.rs`]: [
      {
        remove: [
          ...["new_optional_name", "computed_with_config", "ease_to_value", "cancel_transitions"],
          ...["get", "read", "set", "set_if_neq", "invalidate", "replace_with"],
        ].map((method) => `LocalProperty::${method}`),
      },
    ],
    [`${PROPERTIES}/shared_property.rs`]: [
      { in: ["use GraphInbox"], replace: "shared_graph", with: "paxc_graph" },
      { in: ["SharedCell", "Property::new"], replace: "HashMap", with: "super::Subscribers" },
      { in: ["SharedCell"], addField: "pub view_place: std::sync::atomic::AtomicUsize" },
      { in: ["Property::new"], to: "SharedCell", addField: "view_place: Default::default()" },
      { in: ["SharedCell::drop"], replace: "publish", with: "publish_drop" },
    ],
  },
};

export const variables: EngineChange = {
  name: "variables",
  edits: {
    "pax-runtime-api/src/variables.rs": [
      { add: "variable.rs" },
      { remove: ["Variable::new_from_typed_property"] },
      { in: ["Variable"], field: "converted_to_pax_value", type: "Converted" },
    ],
    "pax-runtime-api/src/layout.rs": [
      {
        in: ["CommonProperties::retrieve_property_scope"],
        replace: "new_from_typed_property",
        with: "of_plain",
      },
    ],
    "pax-runtime/src/engine/expanded_node.rs": [
      {
        in: ["ExpandedNode::recurse_mount"],
        replace: "get_as_pax_value()",
        with: "paxc_settle(self.instance_node.borrow().base().flags().is_component)",
      },
    ],
  },
};
