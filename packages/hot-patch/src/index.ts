export { UnknownDwarf } from "./dwarf/entries.ts";
export { LineTable } from "./dwarf/line-table.ts";
export type { Generation } from "./generation.ts";
export { Lineage } from "./lineage.ts";
export { staleIn, type Patch, type Stale } from "./patch.ts";
export { SourceLines, withFullPaths, type Frame } from "./source-lines.ts";
