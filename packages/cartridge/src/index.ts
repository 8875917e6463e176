export type * from "./cartridge.ts";
export { sharedBindings } from "./bindings/index.ts";
export { defaultExpressions, emitCartridge, type NamedManifest } from "./emit-cartridge.ts";
export { type ExpressionReport, originOfLine, withoutOrigins } from "./expressions/index.ts";
export { stringLiteral } from "./rust/text.ts";
export { cratesOf, emitBindings } from "./bindings/index.ts";
export type { Stage, StageEvent } from "./bindings/stage.ts";
