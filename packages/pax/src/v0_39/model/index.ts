// The engine's `PaxManifest`, in the form that serde gives it in JSON. Fields are declared in the
// engine's order, which the binary codec depends on.
export type * from "./component.ts";
export type * from "./expression.ts";
export * from "./json.ts";
export * from "./numbers.ts";
export type * from "./settings.ts";
export type * from "./template.ts";
export type * from "./timeline.ts";
export * from "./type-id.ts";
export type * from "./value.ts";
export * from "./token.ts";
