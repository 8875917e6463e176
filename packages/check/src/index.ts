export { check, type Checked, type CheckOptions } from "./check.ts";
export { eventsSentIn } from "./components/sent-events.ts";
export { checkDeclarations } from "./declarations/check-declarations.ts";
export { originOfGenerated } from "./origins.ts";
export { fieldOf, itemOf, loopItemOf } from "./types/access.ts";
export { oneOf } from "./types/alternatives.ts";
export { typeName } from "./types/describe.ts";
export type { ExpressionTypes, TypedNode } from "./types/expression-types.ts";
export { RustTypes } from "./types/rust-types.ts";
