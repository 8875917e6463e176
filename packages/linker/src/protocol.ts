// What the modules of a split build and the code that loads them agree on. Browser code imports this, so it imports nothing.

/** The import module of what all share: `memory`, `table` and `stack`, and `called` in a traced build. */
export const SHARED = "paxc";
/** The import module of functions in the table. Each is named by the number of its slot. */
export const SLOTS = "slots";

/** What the boundary's module exports beside wasm-bindgen's `memory`. */
export const BOUNDARY_EXPORTS = {
  table: "paxc_table",
  stack: "paxc_stack",
  /** wasm-bindgen's start function, which has to wait for the other modules. */
  start: "paxc_start_bindings",
} as const;

/** A custom section that holds a module's {@link Needs} in JSON. */
export const NEEDS_SECTION = "paxc.needs";

/** How large the memory and the table must be before a module is instantiated. */
export interface Needs {
  readonly pages: number;
  readonly slots: number;
}

/** The caller in a trace, where no function of the user's is running. */
export const NO_CALLER = 0;
