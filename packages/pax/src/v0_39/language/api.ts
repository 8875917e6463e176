// The engine's Rust types that the checker names one by one.
export { COLOR, MESH_ROWS, PAINT, POINT } from "./api-types.ts";
export { BOOL, DURATION, NUMBERS, NUMERIC, STRING, USIZE } from "./scalars.ts";
