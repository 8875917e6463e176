import type { Edit, EngineChange } from "./change.ts";
import { CONTAINER, CONTEXT, ENGINE, NODE, OCCLUSION, RUNTIME, SLOT } from "./files.ts";

const [MAP, SET] = ["pax_runtime_api::__paxc::IdMap", "pax_runtime_api::__paxc::IdSet"];

const maps = (...items: string[]): Edit => ({ in: items, replace: "HashMap", with: MAP });
const sets = (...items: string[]): Edit => ({ in: items, replace: "HashSet", with: SET });
const newSet = (item: string, local: string): Edit => ({ in: [item], local, value: `${SET}::default()` });
const fieldOf = (item: string) => (field: string, type: string) => ({ in: [item], field, type });

const ID = "ExpandedNodeIdentifier";
const RENDER_PLAN = "PaxEngine::build_filtered_render_plan";

/** Only tables that are private, and whose keys the engine numbers itself. */
export const idHashing: EngineChange = {
  name: "id-hashing",
  edits: {
    "pax-runtime/src/scene_geometry.rs": [
      maps("SceneGeometry", "SpatialIndex"),
      sets("SceneGeometry", "SpatialIndex", "Columns"),
    ],
    [OCCLUSION]: [
      fieldOf("OcclusionState")("records", `${MAP}<u32, OcclusionRecord>`),
      fieldOf("OcclusionState")("dirty", `${SET}<u32>`),
      fieldOf("OcclusionState")("unsafe_layers", `${SET}<usize>`),
      fieldOf("OcclusionState")("canvas_counts", `${MAP}<usize, usize>`),
    ],
    [CONTEXT]: [
      fieldOf("NodeCache")("eid_to_node", `${MAP}<${ID}, Rc<ExpandedNode>>`),
      fieldOf("RuntimeContext")("dirty_canvas_nodes", `RefCell<${SET}<${ID}>>`),
      fieldOf("RuntimeContext")("layer_scroller_owners", `RefCell<${MAP}<usize, ${ID}>>`),
    ],
    [ENGINE]: [
      newSet(RENDER_PLAN, "render_path_nodes"),
      newSet(RENDER_PLAN, "local_path"),
      sets("FilteredRenderPlan", RENDER_PLAN),
    ],
    [NODE]: [sets("ExpandedNode::recurse_render_filtered")],
  },
};

const debugNames = (...items: string[]): Edit => ({
  in: items,
  replace: "format",
  with: "crate::__paxc_names::debug_name",
});

export const names: EngineChange = {
  name: "names",
  edits: {
    [RUNTIME]: [{ add: "names.rs", as: "__paxc_names" }],
    [CONTEXT]: [
      { add: "symbols.rs" },
      {
        remove: ["", "_as_variable", "_as_erased_property"].map(
          (suffix) => `RuntimePropertiesStackFrame::resolve_symbol${suffix}`,
        ),
      },
    ],
    [NODE]: [
      debugNames(
        ...["new", "rebind_subtree_layout_hull", "get_node_context"].map((it) => `ExpandedNode::${it}`),
      ),
    ],
    [CONTAINER]: [debugNames("rebind_content_measurement_effect")],
    "pax-chassis-web/src/lib.rs": [
      { add: "keys.rs" },
      { in: ["js_value_serde::set_field"], replace: "JsValue::from_str", with: "crate::key_named" },
    ],
    [SLOT]: [debugNames("SlotInstance::handle_mount")],
  },
};
