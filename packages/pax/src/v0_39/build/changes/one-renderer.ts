import type { EngineChange } from "./change.ts";

const CHOOSER = ["get_render_context"];

export const oneRenderer: EngineChange = {
  name: "one-renderer",
  edits: {
    "pax-chassis-web/src/web_render_contexts.rs": [
      { add: "renderers.rs" },
      { in: CHOOSER, replace: "get_piet_render_context", with: "paxc_renderer_canvas" },
      { in: CHOOSER, replace: "get_gpu_render_context", with: "paxc_renderer_webgpu" },
      // Ours are boxed already.
      { in: CHOOSER, replace: "Box::new", with: "std::convert::identity" },
    ],
  },
};
