export { UnknownDwarf } from "./dwarf/entries.ts";
export type { Generation } from "./generation.ts";
export { Lineage } from "./lineage.ts";
export { staleIn, type Patch, type Stale } from "./patch.ts";
