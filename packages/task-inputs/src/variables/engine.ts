/**
 * What the engine's crates read, beside cargo's own variables. It is a list, not a scan, so that a machine can take
 * a result from the cache without downloading the engine's sources. A test compares it with a real engine.
 */
export const ENGINE_VARIABLES = ["WBG_VERSION"];
