export { formatTemplate } from "./format/index.ts";
export { MAX_NESTING, MAX_OPERATOR_DEPTH } from "./grammar/limits.ts";
export { parse, type Parsed } from "./parse.ts";
export { print } from "./print/template.ts";
export { printExpression, printValue } from "./print/values.ts";
export { childrenOf, descendantsOf } from "./tree/walk.ts";
export type * from "./tree/index.ts";
