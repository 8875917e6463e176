// The files of pax-runtime that several changes edit.
export const RUNTIME = "pax-runtime/src/lib.rs";
export const CONTEXT = "pax-runtime/src/properties.rs";
export const ENGINE = "pax-runtime/src/engine/mod.rs";
export const NODE = "pax-runtime/src/engine/expanded_node.rs";
export const OCCLUSION = "pax-runtime/src/engine/occlusion.rs";
export const CONTAINER = "pax-runtime/src/container.rs";
export const SLOT = "pax-runtime/src/slot.rs";
