import type { EngineChange } from "./change.ts";
import { CONTAINER, CONTEXT, ENGINE, NODE, OCCLUSION, RUNTIME, SLOT } from "./files.ts";

export const slots: EngineChange = {
  name: "slots",
  edits: {
    [SLOT]: [
      { add: "slots.rs" },
      { rename: "compute_slot_projection", to: "walk_for_one_slot" },
      { in: ["SlotInstance::handle_mount"], local: "nodes", value: "Projected($)" },
    ],
    [NODE]: [
      { in: ["ExpandedNode"], addField: "pub(crate) slot_cache: crate::slot::SlotCache" },
      { in: ["ExpandedNode::new"], to: "ExpandedNode", addField: "slot_cache: Default::default()" },
    ],
  },
};

const LISTS = "crate::__paxc_lists";
const HANDLER_LISTS = ["tick", "pre_render", "gyro", "accel"].map((event) => `${event}_handler_nodes`);
const ATTACH = ["ExpandedNode::attach_children_with_liquid_glass_scope"];
const HULLS = { local: "projected_child_hulls", value: `${LISTS}::Hulls::default()` };

export const longLists: EngineChange = {
  name: "long-lists",
  edits: {
    [RUNTIME]: [{ add: "lists.rs", as: "__paxc_lists" }],
    [NODE]: [
      { in: ATTACH, prepend: `let mut lists = ${LISTS}::Membership::default();` },
      { in: ATTACH, replace: "Self::has_child", with: "lists.has" },
      { in: ["ExpandedNode::rebind_subtree_layout_hull"], ...HULLS },
    ],
    [CONTAINER]: [{ in: ["rebind_content_measurement_effect"], ...HULLS }],
    [CONTEXT]: [
      { add: "registry.rs" },
      { remove: ["NodeCache::remove_from_cache", "RuntimeContext::register_lifecycle_handler"] },
      { remove: ["RuntimeContext::unregister_node_lifecycle_handlers"] },
      {
        in: ["NodeCache"],
        field: "uni_to_eid",
        type: `HashMap<UniqueTemplateNodeIdentifier, ${LISTS}::IdList>`,
      },
      ...HANDLER_LISTS.map((field) => ({ in: ["RuntimeContext"], field, type: `RefCell<${LISTS}::IdList>` })),
      { in: HANDLER_LISTS.map((name) => `RuntimeContext::${name}`), replace: "clone", with: "to_vec" },
    ],
    [OCCLUSION]: [
      { add: "coverage.rs" },
      { in: ["LayerCoverage"], field: "entries", type: "Coverage" },
      { in: ["update_native_masks"], replace: "coverage.entries", with: "coverage.entries.near(bounds)" },
    ],
  },
};

export const rowRemoval: EngineChange = {
  name: "row-removal",
  edits: {
    [NODE]: [
      { in: ATTACH, prepend: "crate::slot::move_rows_up(self, &new_children);" },
      { add: "moves.rs" },
      {
        in: ATTACH,
        replace: "child.rebind_parent_bounds_for_mounted_subtree",
        with: "Moved { node: child, from: previous_parent.as_deref(), to: self }.rebind",
      },
    ],
  },
};

export const themeSearch: EngineChange = {
  name: "theme-search",
  edits: {
    [RUNTIME]: [{ add: "themes.rs", as: "__paxc_themes" }],
    [CONTEXT]: [
      { in: ["RuntimeContext"], addField: "pub(crate) theme_search: crate::__paxc_themes::ThemeSearch" },
      { in: ["RuntimeContext::new"], to: "Self", addField: "theme_search: Default::default()" },
      { in: ["RuntimeContext::mark_occlusion_dirty"], prepend: "self.theme_search.tree_changed();" },
    ],
    [NODE]: [
      { in: ["ExpandedNode::attach_sidecar_children"], prepend: "context.theme_search.tree_changed();" },
      { in: ["ExpandedNode::recurse_sync_import_settings"], prepend: "context.theme_search.meet(self);" },
    ],
    [ENGINE]: [
      { in: ["PaxEngine::tick"], replace: "recurse_sync_import_settings", with: "sync_themes_if_changed" },
    ],
  },
};
