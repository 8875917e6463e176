export type { ListPatch, TemplatePatch } from "./patch.ts";
export { planSwap } from "./plan-swap.ts";
export { mountHandlersOf, withStaleParts } from "./stale-parts.ts";
export { partNeededBy } from "./needed-part.ts";
