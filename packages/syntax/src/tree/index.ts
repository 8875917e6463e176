// The syntax tree: plain data, with a span on every node, name and operator.
export type * from "./blocks.ts";
export type * from "./expressions.ts";
export type * from "./nodes.ts";
export type * from "./values.ts";
