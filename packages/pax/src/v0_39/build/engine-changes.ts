// Our changes to Pax's crates. The Rust that they add is in crates/engine-changes; docs/engine.md explains each.
import type { EngineChange } from "./changes/change.ts";
import { measuring, mounting, outlines, shapeWatchers } from "./changes/elements.ts";
import { longLists, rowRemoval, slots, themeSearch } from "./changes/lists.ts";
import { idHashing, names } from "./changes/lookups.ts";
import { oneRenderer } from "./changes/one-renderer.ts";
import { propertyGraph, variables } from "./changes/property-graph.ts";

export type { Edit, EngineChange } from "./changes/change.ts";

/** In the order in which they are made. Each may use what an earlier one adds. */
export const ENGINE_CHANGES: readonly EngineChange[] = [
  propertyGraph,
  variables,
  slots,
  longLists,
  rowRemoval,
  themeSearch,
  idHashing,
  names,
  shapeWatchers,
  measuring,
  outlines,
  mounting,
  oneRenderer,
];

/** The crates that they were written for: cargo's checksum, and a digest of `src` for a vendored copy. */
export const CHANGED_CRATES: Readonly<
  Record<string, { readonly checksum: string; readonly sources: string }>
> = {
  "pax-chassis-web": {
    checksum: "60b41c971043175409c873c3b75d38aed6a1c5684ad574d234b291ab50d118ac",
    sources: "0b0ff908e54f9444",
  },
  "pax-runtime": {
    checksum: "822de67f07abdc9de28184b7af4c69179c3d1a338d7696f25250546b1a8f659e",
    sources: "bb951f37cf058a82",
  },
  "pax-runtime-api": {
    checksum: "4e8dff53212a5071fe5d20149f67da8a3e58cdc15336057a49a50d2e84b8dd0c",
    sources: "fa70f2bf46e03b6f",
  },
  "pax-std": {
    checksum: "2e5e8b034f18a8bdc6bfd97adce625073ab85502b3b694bebaf303d9573e49ae",
    sources: "93e3bb05d476c4a3",
  },
};
