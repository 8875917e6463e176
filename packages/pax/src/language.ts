// What templates mean to the engine: its types, conversions, operators, functions, globals and events.
export * from "./types/declared.ts";
export * from "./types/type.ts";
export * as api from "./v0_39/language/api.ts";
export { API_TYPES } from "./v0_39/language/api-types.ts";
export * from "./v0_39/language/common-properties.ts";
export * from "./v0_39/language/constants.ts";
export * from "./v0_39/language/events.ts";
export * from "./v0_39/language/functions.ts";
export * from "./v0_39/language/globals.ts";
export * from "./v0_39/language/layers.ts";
export * from "./v0_39/language/operators.ts";
export { UNIT_TYPES } from "./v0_39/language/scalars.ts";
export * from "./v0_39/language/std-components.ts";
export * from "./v0_39/language/std-types.ts";
export * from "./v0_39/language/timelines.ts";
export * from "./v0_39/language/type-table.ts";
