export { ANY_FOLDER, normalizeBasePath } from "./base-path.ts";
export { ejectInterface } from "./eject.ts";
export * from "./embedding/description.ts";
export {
  LiveBuilder,
  type LiveApp,
  type LiveSources,
  type LiveListener,
  type LiveResult,
  type WrittenApp,
} from "./live/live-builder.ts";
export { planSite } from "./plan-site.ts";
export { web } from "./platform.ts";
export { isServerOwned, NAVIGATION_FILE } from "./server-owned.ts";
export type * from "./site.ts";
