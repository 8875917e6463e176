import type { EngineChange } from "./change.ts";
import { OCCLUSION } from "./files.ts";

export const shapeWatchers: EngineChange = {
  name: "shape-watchers",
  edits: { "pax-std/src/common.rs": [{ add: "appearance.rs" }, { remove: ["watch_appearance"] }] },
};

export const groupMeasuring: EngineChange = {
  name: "group-measuring",
  edits: {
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
