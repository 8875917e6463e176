// Importing this, rather than all of @paxc/chassis-web, keeps the site planner out of a build with nothing to do.
export { normalizeBasePath } from "@paxc/chassis-web";
