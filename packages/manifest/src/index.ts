export { analyse, declarationsOf } from "./analyse.ts";
export type * from "./analysis.ts";
// The model's `PaxType`, the kind of a `TypeId`, goes by another name out here.
export type { PaxType } from "./analysis.ts";
export * from "./model/index.ts";
export type { PaxType as TypeIdKind } from "./model/index.ts";
export { type ExpressionOrigin, expressionsIn, originsOf } from "./expression-origins.ts";
export { templateCandidates } from "./assemble/load-template.ts";
