// The library's index would bring all of it into the bundle, which every command reads.
export { ClipType, FillRule, InternalClipper, PointInPolygonResult } from "clipper2-ts/dist/Core.js";
export type { Path64, Paths64 } from "clipper2-ts/dist/Core.js";
export { Clipper64 } from "clipper2-ts/dist/Engine.js";
export { ClipperOffset, EndType, JoinType } from "clipper2-ts/dist/Offset.js";
