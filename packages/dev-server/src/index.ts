export { serveSite, type ServeOptions, type SiteServer } from "./serve-site.ts";
