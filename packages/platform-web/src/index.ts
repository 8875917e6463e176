export { normalizeBasePath } from "./base-path.ts";
export { ejectInterface, type EjectedInterface } from "./eject.ts";
export { hostFolderOf } from "./interface.ts";
export { planSite } from "./plan-site.ts";
export { isServerOwned, NAVIGATION_FILE } from "./server-owned.ts";
export type * from "./site.ts";
