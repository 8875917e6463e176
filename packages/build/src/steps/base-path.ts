// Importing this, rather than all of @paxc/platform-web, keeps the site planner out of a build with nothing to do.
export { normalizeBasePath } from "@paxc/platform-web";
