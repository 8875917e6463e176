export { createDependencies } from "./create-dependencies.ts";
export { createNodes } from "./create-nodes.ts";
export { enabledTargets, type PluginOptions, type TargetOverrides } from "./options.ts";
export type { Platform } from "./target-table.ts";

export const name = "nx-pax";
