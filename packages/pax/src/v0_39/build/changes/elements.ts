import type { EngineChange } from "./change.ts";
import { NODE, OCCLUSION } from "./files.ts";

export const shapeWatchers: EngineChange = {
  name: "shape-watchers",
  edits: { "pax-std/src/common.rs": [{ add: "appearance.rs" }, { remove: ["watch_appearance"] }] },
};

const BIND_HULL = ["ExpandedNode::rebind_subtree_layout_hull"];

export const measuring: EngineChange = {
  name: "measuring",
  edits: {
    [NODE]: [
      { add: "hulls.rs" },
      { in: ["ExpandedNode"], addField: "hull_demand: HullDemand" },
      { in: ["ExpandedNode::new"], to: "ExpandedNode", addField: "hull_demand: Default::default()" },
      {
        in: BIND_HULL,
        local: "self_transform_and_bounds",
        value: "{ if self.puts_off_hull() { return; } $ }",
      },
      { in: BIND_HULL, local: "children", value: "self.hull_demand.take_pending().unwrap_or_else(|| $)" },
    ],
    "pax-std/src/core/scroller.rs": [
      { add: "scroller.rs" },
      {
        in: ["Scroller::on_mount"],
        replace: "bind_content_measurement_effect",
        with: "Extents::of(self).follow",
      },
    ],
    "pax-std/src/core/group.rs": [
      { add: "group.rs" },
      {
        in: ["GroupInstance::update"],
        prepend: "if self.puts_off_measuring(expanded_node, context) { return; }",
      },
    ],
  },
};

export const outlines: EngineChange = {
  name: "outlines",
  edits: {
    [OCCLUSION]: [
      { add: "outlines.rs" },
      { in: ["OcclusionState"], addField: "stale_outlines: StaleOutlines" },
      { in: ["rebuild_node_occlusion"], prepend: "state.stale_outlines.clear();" },
      { in: ["update_node_occlusion"], replace: "let dirty", with: "let mut dirty" },
      { in: ["update_node_occlusion"], local: "dirty", value: "Changed::new($)" },
      {
        in: ["update_node_occlusion"],
        local: "affected",
        value: "{ dirty.choose(!scrolled.is_empty(), ctx, state); $ }",
      },
    ],
  },
};

export const mounting: EngineChange = {
  name: "mounting",
  edits: {
    "pax-std/src/core/group.rs": [
      { add: "rows.rs" },
      {
        in: ["GroupInstance::handle_control_flow_node_expansion"],
        prepend: "if can_wait_for_mount(expanded_node) { return; }",
      },
    ],
    "pax-runtime/src/cartridge.rs": [
      { add: "unset.rs" },
      { in: ["bind_common_setting"], prepend: "if stays_unset(output, name, columns, node) { return; }" },
    ],
  },
};
