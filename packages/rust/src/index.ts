export * from "./crate-graph.ts";
