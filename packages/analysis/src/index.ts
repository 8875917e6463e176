export { analyse, type AnalyseOptions, declarationsOf } from "./analyse.ts";
export type * from "./analysis.ts";
export { type ExpressionOrigin, expressionsIn, originsOf } from "./expression-origins.ts";
export { isComponent } from "./is-component.ts";
export { templateCandidates } from "./assemble/load-template.ts";
export { PREVIEWS_FOLDER, previewsOf, previewTypeId, WRAPPER_FILE } from "./declare/previews.ts";
export { type LoweredTemplate, lowerTemplate } from "./template/index.ts";
