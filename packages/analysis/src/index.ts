export { analyse, declarationsOf } from "./analyse.ts";
export type * from "./analysis.ts";
export { type ExpressionOrigin, expressionsIn, originsOf } from "./expression-origins.ts";
export { templateCandidates } from "./assemble/load-template.ts";
export type { LoweredTemplate } from "./template/index.ts";
