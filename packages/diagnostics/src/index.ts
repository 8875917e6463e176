export type { CatalogueEntry, Severity } from "./catalogue/entry.ts";
export { catalogue, type Code } from "./catalogue/index.ts";
export * from "./diagnostic.ts";
export * from "./failures.ts";
export * from "./source.ts";
export * from "./suggest.ts";
