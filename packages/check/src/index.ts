export { check, type Checked, type CheckOptions } from "./check.ts";
export { originOfGenerated } from "./origins.ts";
export type { Declaration, Declared, Member } from "./types/declared.ts";
export { typeName } from "./types/describe.ts";
export type { ExpressionTypes, TypedNode } from "./types/expression-types.ts";
export type { EnumType, NumberForm, NumberType, ObjectType, Part, Type } from "./types/type.ts";
